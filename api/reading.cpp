#include "core/formats/foreign/importing.h"
#include "core/formats/foreign/tilechoices.h"
#include "core/formats/maps/maphabits.h"
#include "core/formats/projectfile.h"
#include "core/formats/textformat.h"
#include "core/io/files.h"
#include "core/io/memorylimit.h"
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
                  bool takesGuesses, TileChoices& choices)
{
    std::optional<TileChoice> forOthers;
    for (const std::string& pair : pairs) {
        const auto [key, tile] = keyAndTile(pair);
        const TileChoice choice = parseChoice(game, tile);
        std::vector<std::string> known;
        bool isFound = false;
        for (size_t i = 0; i < choices.size(); ++i) {
            const ForeignTile& foreign = file.tiles()[i];
            // For a tile that is used, the part after the tileset's name will do.
            const bool isMeant = foreign.key == key || foreign.name == key ||
                                 (foreign.uses > 0 && foreign.key.ends_with(":" + std::string(key)));
            choices[i] = isMeant ? choice : choices[i];
            isFound = isFound || isMeant;
            if (foreign.uses > 0 || !foreign.name.empty())
                known.push_back(foreign.key);
        }
        if (key == allOthers)
            forOthers = choice;
        else if (!isFound)
            throw InputError("{}: {}", file.fileName(), unknownName("tile", key, known));
    }
    for (size_t i = 0; i < choices.size() && forOthers; ++i) {
        const ForeignTile& tile = file.tiles()[i];
        const bool isOpen = takesGuesses ? tile.uses > 0 && choices[i].basis == Basis::None
                                         : !needsNoQuestion(game, file, tile, choices[i]);
        choices[i] = isOpen ? *forOthers : choices[i];
    }
}

/// Reads one file with the choices that the user gives now, and those that were remembered.
class Reading
{
public:
    /// If it `takesGuesses`, a number may stand for the game's tile of that number, and the like.
    Reading(const Game& game, const MappingOptions& options, bool takesGuesses)
        : m_game(game)
        , m_options(options)
        , m_takesGuesses(takesGuesses)
        , m_memoryFile(options.mappingFile.empty() ? TileMemory::usualFile(game) : options.mappingFile)
    {}

    Imported read(const std::filesystem::path& path)
    {
        const bool chooses = !m_options.tiles.empty() || !m_options.layers.empty();
        std::error_code missing;
        if (!m_options.mappingFile.empty() && !chooses && !std::filesystem::exists(m_memoryFile, missing))
            throw InputError("{}: there is no such mapping; --tile makes one", m_memoryFile.string());
        const bool mayBeMap = chooses || mapFormatOf(m_game, path) != nullptr || extensionOf(path) == ".json";
        const LayerUses layers = mayBeMap ? layersFor(path) : LayerUses();
        const bool alwaysMaps = !m_options.tiles.empty() || !m_options.mappingFile.empty();
        Import found =
            importLevels(m_game, path,
                         {m_options.legendFile, alwaysMaps, layers, m_options.textEncoding, !m_takesGuesses});
        const auto* foreign = std::get_if<ForeignFile>(&found);
        requireLayers(path, foreign == nullptr ? std::vector<ForeignLayer>() : foreign->layers());
        Imported imported = foreign != nullptr ? mapTiles(*foreign) : Imported{std::get<0>(std::move(found))};
        for (const LevelEntry& entry : imported.levels)
            imported.leftOut.insert(imported.leftOut.end(), entry.leftOut.begin(), entry.leftOut.end());
        if (chooses && foreign != nullptr) {
            memory().rememberLayers(path, layers);
            memory().write(m_memoryFile);
            say("remembered in " + m_memoryFile.string());
        }
        return imported;
    }

private:
    void say(const std::string& message) const
    {
        if (m_options.onMessage)
            m_options.onMessage(message);
    }

    TileMemory& memory()
    {
        if (!m_memory)
            m_memory = m_options.mappingFile.empty() ? TileMemory::read(m_memoryFile)
                                                     : TileMemory::read(m_memoryFile).forEveryFile();
        return *m_memory;
    }

    LayerUses layersFor(const std::filesystem::path& path)
    {
        LayerUses uses = memory().layersOf(path);
        std::vector<std::string> names = layerUseNames();
        names.emplace_back("auto");
        for (const std::string& pair : m_options.layers) {
            const size_t equals = pair.rfind('=');
            const auto use =
                std::ranges::find(names, equals == std::string::npos ? "" : pair.substr(equals + 1));
            if (use == names.end())
                throw InputError("--layer \"{}\": expected LAYER=USE, where the use is one of {}",
                                 singleLine(pair), join(names));
            if (use == names.end() - 1)
                uses.erase(pair.substr(0, equals));
            else
                uses[pair.substr(0, equals)] = static_cast<LayerUse>(use - names.begin());
        }
        return uses;
    }

    void requireLayers(const std::filesystem::path& path, std::span<const ForeignLayer> layers) const
    {
        std::vector<std::string> names(layers.size());
        std::ranges::transform(layers, names.begin(), &ForeignLayer::name);
        for (const std::string& pair : m_options.layers) {
            if (const std::string name = pair.substr(0, pair.rfind('='));
                std::ranges::count(names, name) == 0)
                throw InputError("{}: {}", displayName(path), unknownName("layer", name, names));
        }
    }

    Imported mapTiles(const ForeignFile& file)
    {
        TileChoices choices = proposeChoices(m_game, file, memory());
        applyChoices(m_game, file, m_options.tiles, m_takesGuesses, choices);
        memory().remember(m_game, file, m_options.tiles.empty() ? TileChoices() : choices);
        if (!m_takesGuesses)
            requireNoQuestion(m_game, file, choices);
        else if (!goByNames(file, choices))
            say(fmt::format("{}: tiles, their number, and what they become\n{}", file.fileName(),
                            describeChoices(m_game, file, choices)));
        Imported imported{withinMemory(file.fileName(), [&] { return mappedLevels(m_game, file, choices); }),
                          allLeftOut(file, choices)};
        std::vector<std::string>& notices = imported.levels.front().notices;
        std::ranges::move(borrowedChoices(m_game, file, memory(), choices), std::back_inserter(notices));
        if (!m_takesGuesses)
            std::ranges::move(describeGuesses(m_game, file, choices), std::back_inserter(notices));
        if (const auto missing = missingPieces(m_game, imported.levels);
            missing && file.mapFiles() != nullptr)
            notices.push_back(*missing);
        return imported;
    }

    const Game& m_game;
    const MappingOptions& m_options;
    bool m_takesGuesses;
    std::filesystem::path m_memoryFile;
    std::optional<TileMemory> m_memory;
};

/// Keeps only the level that the options name, if they name one.
void pickLevel(std::vector<LevelEntry>& entries, const std::filesystem::path& path, const std::string& name)
{
    if (name.empty())
        return;
    std::vector<std::string> titles(entries.size());
    std::ranges::transform(entries, titles.begin(), &LevelEntry::title);
    size_t index = std::ranges::find(titles, name) - titles.begin();
    if (index == titles.size())
        index = parseNumber<size_t>(name).value_or(0) - 1;
    if (index >= titles.size()) {
        titles.resize(std::min<size_t>(titles.size(), 50));
        throw InputError("{}: {}, or a number up to {}", displayName(path),
                         unknownName("level", name, titles), entries.size());
    }
    LevelEntry picked = entries[index];
    picked.leftOut = entries.front().leftOut;
    picked.notices = entries.front().notices;
    entries = {std::move(picked)};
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
    if (std::error_code missing; !options.tiles.empty() && std::filesystem::is_directory(path, missing))
        throw InputError("{}: --tile goes with one file of levels, and this is a folder", path.string());
    Imported imported = isProjectFile(path) ? importProject(readProject(path, game()))
                                            : Reading(game(), options, true).read(path);
    pickLevel(imported.levels, path, options.level);
    return imported;
}

std::vector<LevelEntry> Engine::open(const std::filesystem::path& path, const MappingOptions& options) const
{
    std::error_code missing;
    Imported opened = isProjectFile(path) || std::filesystem::is_directory(path, missing)
                          ? Imported{read(path)}
                          : Reading(game(), options, false).read(path);
    opened.levels.front().leftOut = std::move(opened.leftOut);
    pickLevel(opened.levels, path, options.level);
    return std::move(opened.levels);
}

MapLimits Engine::limitsOf(const LevelEntry& entry) const
{
    if (entry.map == nullptr)
        throw InputError("the level \"{}\" came from no map", singleLine(entry.title));
    const OpenMap map = entry.map->open(game());
    return MapLimits::of(MapHabits(game(), map, map.indexOf(entry.idInMap)));
}

Sketch Engine::readSketch(const std::filesystem::path& path, const SketchOptions& options) const
{
    return sketchOf(readOneLevel(game(), path), path, options);
}

Sketch Engine::sketchOf(const LevelEntry& entry, const std::filesystem::path& path,
                        const SketchOptions& options) const
{
    Level level = entry.level;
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
        const Project project = readProject(path, game());
        const auto own = std::ranges::find_if(project.levels, [&entry](const ProjectLevel& each) {
            return each.name == entry.title && each.sketch.level == entry.level;
        });
        const Locks stored = own == project.levels.end() ? Locks(size) : own->sketch.locks;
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
