#include "core/formats/foreign/importing.h"
#include "core/formats/foreign/tilechoices.h"
#include "core/formats/projectfile.h"
#include "core/formats/textformat.h"
#include "core/text.h"

#include <tilewright/tilewright.h>

namespace tilewright {
namespace {

using Basis = TileChoice::Basis;

constexpr std::string_view allOthers = "others";

/// A key or a tile may itself be '='.
std::pair<std::string_view, std::string_view> keyAndTile(std::string_view pair)
{
    const size_t equals = pair.size() < 3 ? std::string_view::npos : pair.rfind('=', pair.size() - 2);
    if (equals == std::string_view::npos)
        throw InputError("--tile \"{}\": expected KEY=TILE", pair);
    return {pair.substr(0, equals), pair.substr(equals + 1)};
}

void applyChoices(const Game& game, const ForeignFile& file, const std::vector<std::string>& pairs,
                  TileChoices& choices)
{
    std::optional<TileChoice> forOthers;
    for (const std::string& pair : pairs) {
        const auto [key, tile] = keyAndTile(pair);
        const TileChoice choice = parseChoice(game, tile);
        std::vector<std::string> known;
        for (size_t i = 0; i < choices.size(); ++i) {
            const ForeignTile& foreign = file.tiles()[i];
            // The part after the tileset's name will do.
            if (foreign.key == key || foreign.name == key || foreign.key.ends_with(":" + std::string(key)))
                choices[i] = choice;
            else
                known.push_back(foreign.key);
        }
        if (key == allOthers)
            forOthers = choice;
        else if (known.size() == choices.size())
            throw InputError("{}: {}", file.fileName(), unknownName("tile", key, known));
    }
    for (TileChoice& choice : choices)
        choice = choice.basis == Basis::None ? forOthers.value_or(choice) : choice;
}

Imported mapTiles(const Game& game, const ForeignFile& file, const MappingOptions& options)
{
    const auto say = [&options](const std::string& message) {
        if (options.onMessage)
            options.onMessage(message);
    };
    const std::filesystem::path memoryFile =
        options.mappingFile.empty() ? TileMemory::usualFile(game) : options.mappingFile;
    std::error_code missing;
    if (!options.mappingFile.empty() && options.tiles.empty() &&
        !std::filesystem::exists(memoryFile, missing))
        throw InputError("{}: there is no such mapping; --tile makes one", memoryFile.string());
    TileMemory memory = TileMemory::read(memoryFile);
    TileChoices choices = proposeChoices(game, file, memory);
    applyChoices(game, file, options.tiles, choices);
    if (!goByNames(file, choices))
        say(fmt::format("{}: tiles, their number, and what they become\n{}", file.fileName(),
                        describeChoices(game, file, choices)));
    Imported imported{mappedLevels(game, file, choices), allLeftOut(file, choices)};
    if (!options.tiles.empty()) {
        memory.remember(game, file, choices);
        memory.write(memoryFile);
        say("remembered in " + memoryFile.string());
    }
    return imported;
}

Imported importProject(const Project& project)
{
    std::vector<std::string> leftOut;
    const auto count = std::ranges::count_if(project.levels, [](const ProjectLevel& level) {
        return !level.targets.empty() || !level.sketch.lockedCells().empty();
    });
    if (count > 0)
        leftOut.push_back("the locks and targets of " + counted(count, "level"));
    const auto marked = std::ranges::count_if(project.levels, [](const ProjectLevel& level) {
        return level.isExample || !level.origin.method.empty();
    });
    if (marked > 0)
        leftOut.push_back("the stars and origins of " + counted(marked, "level"));
    return {entriesOf(project), std::move(leftOut)};
}

} // namespace

Level Engine::parse(std::string_view text) const
{
    std::vector<LevelEntry> entries = textFormat().read(game(), text, "the text");
    if (entries.size() != 1)
        throw InputError("the text holds {}, but one is expected", counted(std::ssize(entries), "level"));
    return std::move(entries.front().level);
}

std::vector<LevelEntry> Engine::read(const std::filesystem::path& path) const
{
    return readLevels(game(), path);
}

Imported Engine::import(const std::filesystem::path& path, const MappingOptions& options) const
{
    if (isProjectFile(path))
        return importProject(readProject(path, game()));
    if (std::error_code missing; !options.tiles.empty() && std::filesystem::is_directory(path, missing))
        throw InputError("{}: --tile goes with one file of levels, and this is a folder", path.string());
    Import found = importLevels(game(), path,
                                {options.legendFile, !options.tiles.empty() || !options.mappingFile.empty()});
    if (const auto* foreign = std::get_if<ForeignFile>(&found))
        return mapTiles(game(), *foreign, options);
    Imported imported{std::get<0>(std::move(found))};
    for (const LevelEntry& entry : imported.levels)
        imported.leftOut.insert(imported.leftOut.end(), entry.leftOut.begin(), entry.leftOut.end());
    return imported;
}

Sketch Engine::readSketch(const std::filesystem::path& path, const SketchOptions& options) const
{
    Level level = readOneLevel(game(), path).level;
    const Size size = options.size.value_or(level.size());
    if (const auto problem = game().sizeProblem(size))
        throw InputError("{}", *problem);
    // An exported level has a wall round it, which a size does not count.
    if (Level inside = level.window({1, 1}, size); inside.framed(game().firstTile(TileKind::Solid)) == level)
        level = std::move(inside);
    if (size != level.size())
        throw InputError("{}: the sketch is {}, but --size is {}", path.string(), toString(level.size()),
                         toString(size));
    Sketch sketch(std::move(level));
    if (!options.locksFile.empty()) {
        sketch.locks = readLocks(options.locksFile, size);
        return sketch;
    }
    if (isProjectFile(path)) {
        const Locks stored = readProject(path, game()).levels.front().sketch.locks;
        sketch.locks = stored.size() == size ? stored : stored.window({1, 1}, size);
    }
    if (options.keepsWhatIsDrawn && sketch.lockedCells().empty()) {
        const TileMask floors = game().tilesOf(TileKind::Floor);
        for (const Cell cell : sketch.level.where([floors](Tile tile) { return !holds(floors, tile); }))
            sketch.locks[cell] = Lock::Locked;
    }
    return sketch;
}

} // namespace tilewright
