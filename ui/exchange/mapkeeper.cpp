#include "ui/exchange/mapkeeper.h"

#include "core/formats/exporting.h"
#include "core/formats/maps/writeback.h"
#include "core/io/files.h"
#include "core/text.h"
#include "ui/common/dialogs.h"
#include "ui/common/qttext.h"

#include <algorithm>

namespace tilewright::ui {
namespace {

QString quotedName(const std::filesystem::path& path)
{
    return "“" + qt(path.filename().string()) + "”";
}

/// The given levels, and the others as the map's known files have them. Nothing if that changes none.
std::optional<MapLevels> levelsToWrite(const Game& game, const MapSource& map, const MapFiles& known,
                                       MapLevels levels)
{
    const MapLevels saved = levelsOf(game, map.openLike(game, known));
    levels.insert(saved.begin(), saved.end());
    return levels == saved ? std::nullopt : std::optional(std::move(levels));
}

} // namespace

MapKeeper::MapKeeper(Document& document, QWidget* window) : m_document(document), m_window(window)
{
    connect(&document, &Document::projectReplaced, this, [this] {
        const std::vector<Source> present = maps();
        std::erase_if(m_written, [&present](const auto& entry) {
            return std::ranges::count(present, entry.first, &MapSource::files) == 0;
        });
        m_consent.clear();
    });
}

std::vector<MapKeeper::Source> MapKeeper::maps() const
{
    std::vector<Source> all;
    for (const ProjectLevel& level : m_document.project().levels) {
        if (level.map != nullptr && (all.empty() || all.back() != level.map) &&
            std::ranges::count(all, level.map) == 0)
            all.push_back(level.map);
    }
    return all;
}

MapKeeper::Source MapKeeper::sourceAt(const std::filesystem::path& path) const
{
    const std::vector<Source> all = maps();
    const auto found = std::ranges::find(all, path, [](const Source& map) { return map->files->pathOf(); });
    return found == all.end() ? nullptr : *found;
}

bool MapKeeper::isDocument(const Source& map) const
{
    return map == sourceAt(m_document.path());
}

std::shared_ptr<const MapFiles> MapKeeper::knownFilesOf(const Source& map) const
{
    const auto written = m_written.find(map->files);
    return written == m_written.end() ? map->files : written->second;
}

MapLevels MapKeeper::levelsFor(const Source& map) const
{
    MapLevels levels;
    for (const ProjectLevel& level : m_document.project().levels) {
        if (level.map == map && map != nullptr)
            levels.try_emplace(level.idInMap, level.sketch.level);
    }
    return levels;
}

Project MapKeeper::withSavedMaps(Project project) const
{
    std::map<Source, Source> saved;
    for (ProjectLevel& level : project.levels) {
        if (level.map == nullptr || !m_written.contains(level.map->files))
            continue;
        Source& copy = saved[level.map];
        level.map = copy =
            copy != nullptr ? copy
                            : std::make_shared<const MapSource>(
                                  MapSource{knownFilesOf(level.map), level.map->layers, level.map->symbols});
    }
    return project;
}

bool MapKeeper::saveInto(Source map)
{
    bool overwrites = false;
    Outcome outcome = Outcome::TryAgain;
    while (outcome == Outcome::TryAgain && map != nullptr)
        outcome = trySaving(map, overwrites);
    return outcome == Outcome::Saved;
}

MapKeeper::Outcome MapKeeper::trySaving(Source& map, bool& overwrites)
{
    const Game& game = m_document.game();
    const std::filesystem::path path = map->files->pathOf();
    const std::shared_ptr<const MapFiles> known = knownFilesOf(map);
    std::optional<std::filesystem::path> conflict;
    std::optional<CannotWriteBack> obstacle;
    std::optional<WrittenMap> written;
    bool isWritten = false;
    const auto write = [&, levels = levelsFor(map),
                        adapts = m_consent[path].mayBeAdapted](const ExecutionContext& execution) {
        const std::optional<MapLevels> changed = levelsToWrite(game, *map, *known, levels);
        if (std::error_code missing; !changed && !overwrites && std::filesystem::exists(path, missing))
            return;
        try {
            written = writeBack(game, *map, changed.value_or(levels), path, adapts);
        } catch (const CannotWriteBack& error) {
            obstacle = error;
            return;
        }
        for (const std::filesystem::path& file : known->changedOnDisk()) {
            if (written->files.contains(file) && overwrites)
                written->notices.push_back("the other version is kept as " + backUp(file.string()));
            else if (written->files.contains(file))
                conflict = file;
        }
        if (conflict || execution.stop.stop_requested())
            written.reset();
        else
            writeMapFiles(*written, path);
        isWritten = written.has_value();
    };
    const bool isDone =
        runAndWait(m_window, "Saving…",
                   "Could not save " + quotedName(path) + ". Your edits are still here: try Save As.", write);
    // Cancelling may have come too late.
    if (!isDone && !isWritten)
        return Outcome::GivenUp;
    if (obstacle)
        return askAboutObstacle(map, *obstacle);
    if (conflict)
        return askAboutConflict(map, *conflict, overwrites);
    if (written) {
        m_written[map->files] = written->inPlace;
        emit knownFilesChanged();
        if (!written->notices.empty())
            emit remarked(quotedName(path) + ": " + qt(join(written->notices, "; ")));
    }
    return Outcome::Saved;
}

MapKeeper::Outcome MapKeeper::askAboutConflict(Source& map, const std::filesystem::path& changed,
                                               bool& overwrites)
{
    const int answer =
        ask(m_window, "Another program has changed " + quotedName(changed) + " since it was read.",
            "Merging takes in those changes, and keeps the cells that you have changed here. Overwriting "
            "replaces them, and keeps a copy of the file.",
            {"Merge and Save", "Overwrite", "Cancel"});
    overwrites = answer == 1;
    if (answer == 2 || (answer == 0 && !reload(map, true)))
        return Outcome::GivenUp;
    map = answer == 0 ? sourceAt(map->files->pathOf()) : map;
    return Outcome::TryAgain;
}

MapKeeper::Outcome MapKeeper::askAboutObstacle(Source& map, const CannotWriteBack& obstacle)
{
    const Game& game = m_document.game();
    const QString choose = "Choose a Tile…";
    const QString adapt = obstacle.lacking().empty() ? "Cut It into Rectangles" : "Add as Objects";
    const QString plain = "Export a Plain Map…";
    QStringList buttons{plain, "Cancel"};
    if (obstacle.canAdapt())
        buttons.prepend(adapt);
    if (!obstacle.lacking().empty())
        buttons.prepend(choose);
    const QString cause = qt(obstacle.what()).remove(0, qt(map->files->fileName() + ": ").size());
    const QString answer = buttons[ask(m_window,
                                       "The level does not fit into " + quotedName(map->files->pathOf()) +
                                           ", so nothing has been saved yet.",
                                       sentence(cause.toStdString()) + ".", buttons)];
    if (answer == plain)
        emit plainExportWanted();
    if (answer == adapt)
        m_consent[map->files->pathOf()].mayBeAdapted = true;
    if (answer != choose)
        return answer == adapt ? Outcome::TryAgain : Outcome::GivenUp;

    OpenMap open;
    if (!runAndWait(m_window, "Reading…", "Could not read the map",
                    [&](const ExecutionContext&) { open = map->open(game); }))
        return Outcome::GivenUp;
    if (const auto key = askTileFor(m_window, game, open.file(), obstacle.lacking().front())) {
        MapSource chosen = *map;
        chosen.symbols[*key] = game.info().tiles[obstacle.lacking().front()].text();
        std::vector<ProjectLevel> levels = m_document.project().levels;
        const Source old = std::exchange(map, std::make_shared<const MapSource>(std::move(chosen)));
        for (ProjectLevel& level : levels)
            level.map = level.map == old ? map : level.map;
        m_document.replaceLevels("Choose a tile", std::move(levels));
        // Once it is in the map, it must be known whenever that is opened.
        runAndWait(m_window, "Saving…", "Could not remember the choice", [&](const ExecutionContext&) {
            TileChoices choices(open.choices.size());
            choices[std::ranges::find(open.file().tiles(), *key, &ForeignTile::key) -
                    open.file().tiles().begin()] = {obstacle.lacking().front(), TileChoice::Basis::Chosen};
            TileMemory memory = TileMemory::read(TileMemory::usualFile(game));
            memory.remember(game, open.file(), choices);
            memory.write(TileMemory::usualFile(game));
        });
    }
    return Outcome::TryAgain;
}

bool MapKeeper::saveAllChanged()
{
    bool savedAny = false;
    for (const Source& map : maps()) {
        const std::filesystem::path path = map->files->pathOf();
        bool isChanged = false;
        const auto compare = [&, levels = levelsFor(map),
                              known = knownFilesOf(map)](const ExecutionContext&) {
            std::error_code missing;
            isChanged = std::filesystem::exists(path, missing) &&
                        levelsToWrite(m_document.game(), *map, *known, levels);
        };
        if (m_consent[path].isSavedWithProject == false ||
            !runAndWait(m_window, "Saving…", "Could not read " + quotedName(path), compare) || !isChanged)
            continue;
        if (!m_consent[path].isSavedWithProject) {
            const bool agrees =
                ask(m_window, "Also save your changes into " + quotedName(path) + "?",
                    "Only the cells that you have changed are written. Your answer holds until you close "
                    "this project, and File > Save into the Map is always there.",
                    {"Save into the Map", "Only the Project"}) == 0;
            m_consent[path].isSavedWithProject = agrees;
        }
        if (m_consent[path].isSavedWithProject == true && saveInto(map))
            savedAny = true;
    }
    return savedAny;
}

MapKeeper::Reread MapKeeper::reread(const Game& game, const MapSource& map, const MapFiles& known,
                                    bool fromDisk)
{
    MapFiles files = fromDisk ? MapFiles(known.pathOf().string(), readBytes(known.pathOf(), largestTextFile),
                                         known.encoding())
                              : known;
    Reread result{Mapping::proposedFor(
                      game, std::move(*map.format(game).open(game, std::move(files), map.layers)).takeFile()),
                  levelsOf(game, map.openLike(game, known))};
    keepOwnChoices(game, map, result.mapping.file, result.mapping.choices);
    return result;
}

void MapKeeper::adopt(const Source& map, const Reread& reread, const std::vector<LevelEntry>& entries,
                      bool keepsEdits)
{
    const bool staysSaved = isDocument(map) && !m_document.isModified();
    Reloaded reloaded = reloadedLevels(m_document.project().levels,
                                       {map, reread.before, entries, keepsEdits, isDocument(map)});
    m_document.replaceLevels("Read the map again", std::move(reloaded.levels));
    if (staysSaved)
        m_document.markSaved(m_document.path());
    emit reported("Read " + qt(map->files->pathOf().string()) + " again");
    emit knownFilesChanged();
    if (!reloaded.notices.empty())
        emit remarked(sentence(join(reloaded.notices, "; ")));
}

bool MapKeeper::takeIn(const Source& map, bool fromDisk, bool keepsEdits)
{
    const Game& game = m_document.game();
    const auto run = [&](const std::function<void()>& work) {
        return runAndWait(m_window, "Reading…", "Could not read " + quotedName(map->files->pathOf()),
                          [&work](const ExecutionContext&) { work(); });
    };
    std::optional<Reread> read;
    std::vector<LevelEntry> entries;
    if (!run([&, known = knownFilesOf(map)] { read = reread(game, *map, *known, fromDisk); }) ||
        ((!fromDisk || read->mapping.hasQuestions(game)) &&
         !askMapping(m_window, game, read->mapping, "Apply")) ||
        !run([&] { entries = mappedLevels(game, read->mapping.file, read->mapping.choices); }))
        return false;
    adopt(map, *read, entries, keepsEdits);
    return true;
}

bool MapKeeper::reload(const Source& map, bool keepsEdits)
{
    return takeIn(map, true, keepsEdits);
}

bool MapKeeper::review(const Source& map)
{
    return takeIn(map, false, true);
}

} // namespace tilewright::ui
