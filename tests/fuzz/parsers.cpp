#include "tests/fuzz/parsers.h"

#include "core/formats/foreign/tilechoices.h"
#include "core/formats/foreign/vglc.h"
#include "core/formats/maps/mapplan.h"
#include "core/formats/maps/writeback.h"
#include "core/formats/projectfile.h"
#include "core/io/files.h"
#include "core/io/tensorfile.h"
#include "core/pipeline/mutator.h"
#include "core/playthrough.h"
#include "games/defined/definedgame.h"
#include "games/puzzlescript/gamefile.h"
#include "games/sokoban/sokoban.h"
#include "generators/gflownet/gflownet.h"
#include "generators/marahel/marahel.h"
#include "generators/markov/markov.h"
#include "research/experiments/experimentfile.h"

#include <QTemporaryDir>

#include <fstream>

namespace tilewright::tests {
namespace {

const Game& sokobanGame()
{
    static const sokoban::Sokoban game;
    return game;
}

/// A file in a folder that holds nothing else for it to refer to.
std::filesystem::path scratchFile(const std::string& name, std::string_view bytes = {})
{
    static const QTemporaryDir folder;
    std::filesystem::path path = std::filesystem::path(folder.path().toStdString()) / name;
    if (!bytes.empty())
        std::ofstream(path, std::ios::binary) << bytes;
    return path;
}

void require(bool condition, const char* what)
{
    if (!condition)
        throw std::logic_error(what);
}

std::vector<LevelEntry> mapped(const ForeignFile& file)
{
    TileChoices choices = proposeChoices(sokobanGame(), file, {});
    describeChoices(sokobanGame(), file, choices);
    for (TileChoice& choice : choices)
        choice.basis = TileChoice::Basis::Chosen;
    return mappedLevels(sokobanGame(), file, choices);
}

/// Whatever a map's own editor might refuse, what we write into it we must be able to read.
void editMap(const LevelEntry& entry, size_t seed)
{
    const Game& game = sokobanGame();
    Random random(seed);
    Level level = entry.level;
    for (int i = 0; i < 6; ++i)
        level[random.below(level.area())] = static_cast<Tile>(random.below(game.tileCount()));
    const OpenMap map = entry.map->open(game);
    const MapHabits habits(game, map, map.indexOf(entry.idInMap));
    map.document->picture(habits.index(), planEdit(habits, level, false).edit);
    const std::filesystem::path own = entry.map->files->pathOf();
    const std::filesystem::path other = own.extension() == ".ldtk"  ? "other.ldtk"
                                        : own.extension() == ".tmx" ? "other.tmj"
                                                                    : "other.tmx";
    require(writeBack(game, *entry.map, {{entry.idInMap, entry.level}}, own, false).files.at(own) ==
                entry.map->files->contents().at(""),
            "a map changed by itself");
    try {
        writeBack(game, *entry.map, {{entry.idInMap, level}}, scratchFile(other), true);
    } catch (const CannotWriteBack&) {
        return;
    }
}

void feedLevels(const std::string& extension, std::string_view bytes)
{
    const Game& game = sokobanGame();
    const std::string name = scratchFile("levels." + extension);
    const std::string text = decodeText(bytes, name);
    const LevelFormat& format = formatForReading(game, name, text);
    const auto read = [&](std::string_view from) {
        const auto* foreign = dynamic_cast<const ForeignFormat*>(&format);
        return foreign != nullptr ? mapped(foreign->readForeign(game, from, name))
                                  : format.read(game, from, name);
    };
    const std::vector<LevelEntry> entries = read(text);
    // XSB adds a wall, which may take a level over the limit.
    if (entries.empty() || std::ranges::any_of(entries, [](const LevelEntry& each) {
            return each.level.size().longestSide() > 64;
        }))
        return;
    if (entries.front().map != nullptr)
        editMap(entries.front(), bytes.size());
    std::vector<LevelEntry> again;
    try {
        again = read(format.writeAll(game, entries));
    } catch (const InputError& error) {
        require(false, error.what());
    }
    require(again.size() == entries.size(), "levels were lost or gained");
    require(std::ranges::count(game.ownFormats(), &format) > 0 ||
                std::ranges::equal(entries, again, {}, &LevelEntry::level, &LevelEntry::level),
            "a level changed");
}

/// Plain text, and after a form feed its legend.
void feedText(std::string_view bytes)
{
    const size_t end = bytes.find('\f');
    if (end == std::string_view::npos)
        feedLevels("txt", bytes);
    else
        mapped(vglc::readCharacters(sokobanGame(), decodeText(bytes.substr(0, end), "text"), "text",
                                    vglc::Legend::read(scratchFile("legend.json", bytes.substr(end + 1)))));
}

/// A game's file, and after a form feed its checker's reply. The checker itself is never started.
void feedGame(std::string_view bytes)
{
    const size_t end = bytes.find('\f');
    const auto file = scratchFile("game.yaml");
    auto definition =
        defined::Definition::read(Settings::parse(decodeText(bytes.substr(0, end), "game"), "game"), file);
    constexpr Size size{5, 4};
    if (end != std::string_view::npos)
        defined::readReply(definition, bytes.substr(end + 1), size,
                           {.metrics = std::vector<double>(definition.measures.size())});
    definition.info.checker.reset();
    const defined::DefinedGame game(std::move(definition));
    game.controlTests(size);
    Random random(bytes.size());
    Level level(size);
    for (int i = 0; i < 8; ++i)
        level[random.below(size.area())] = static_cast<Tile>(random.below(game.tileCount()));
    if (!game.sizeProblem(size))
        Mutator(game, Locks(size), random).mendCounts(level);
    const Analysis analysis = game.analyse(level, {300, true});
    require(!analysis.playable() || !game.info().hasPlay || winsWith(game.play(level), analysis.solution),
            "a solution does not win");
}

void feedPuzzleScript(std::string_view bytes)
{
    const auto game = puzzlescript::gameFromText(std::string(bytes), "game.txt");
    if (game->info().ownLevels.empty())
        return;
    const Level& level = game->info().ownLevels.front();
    const Analysis analysis = game->decide(level, {20});
    require(!analysis.playable() || winsWith(game->play(level), analysis.solution),
            "a solution does not win");
    const auto play = game->play(level);
    play->move('r');
    play->tokens();
    // It reads what it has written, and refuses if that differs.
    game->ownFormats().front()->writeAll(*game,
                                         std::vector<LevelEntry>{{level.flipped({true, true})}, {level}});
}

void feedScript(std::string_view bytes)
{
    Random random(1);
    marahel::Marahel().compile(decodeText(bytes, "script"), "script", {})->run(Size{3, 2}, random, {});
}

void feedExperiment(std::string_view bytes)
{
    static const Registry registry = [] {
        Registry some;
        some.add(std::make_unique<sokoban::Sokoban>());
        some.add(std::make_unique<gflownet::GFlowNet>());
        some.add(std::make_unique<marahel::Marahel>());
        some.add(std::make_unique<markov::Markov>());
        return some;
    }();
    // Without these, no path leads out of the scratch folder, to files that would be read for their digests.
    std::string text = decodeText(bytes, "experiment");
    std::ranges::replace_if(text, [](char letter) { return letter == '/' || letter == '\\'; }, '_');
    const auto data = scratchFile("within") / "data";
    createFolder(data);
    for (const auto& execution :
         experiments::planExperiment(Settings::parse(text, "experiment"), data, registry).jobs)
        require(execution.folderName().size() < 200 && execution.folderName().find('/') == std::string::npos,
                "a bad folder name");
}

} // namespace

std::vector<std::string> parserNames()
{
    return {"txt",  "sok",     "csv",  "jsonl",  "slc",   "mapping",    "tmx",         "tmj",
            "ldtk", "project", "game", "script", "model", "experiment", "puzzlescript"};
}

std::string feedParser(std::string_view name, std::string_view bytes)
{
    try {
        if (name == "txt")
            feedText(bytes);
        else if (name == "project")
            projectText(readProject(scratchFile("project.tilewright", bytes), sokobanGame()));
        else if (name == "mapping")
            TileMemory::read(scratchFile("mapping.yaml", bytes)).forEveryFile();
        else if (name == "game")
            feedGame(bytes);
        else if (name == "puzzlescript")
            feedPuzzleScript(bytes);
        else if (name == "script")
            feedScript(bytes);
        else if (name == "experiment")
            feedExperiment(bytes);
        else if (name == "model")
            TensorFile::read(scratchFile("model.safetensors", bytes))
                .get<float>("weights", {TensorFile::anyLength});
        else
            feedLevels(std::string(name), bytes);
    } catch (const InputError& error) {
        return error.what();
    }
    return {};
}

} // namespace tilewright::tests
