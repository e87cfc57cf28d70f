#include "app/cli/commands.h"
#include "app/cli/console.h"
#include "app/cli/levelfiles.h"
#include "core/error.h"
#include "core/formats/foreign/importing.h"
#include "core/formats/foreign/tilechoices.h"
#include "core/formats/foreign/vglc.h"
#include "core/formats/projectfile.h"
#include "core/formats/textformat.h"
#include "core/text.h"
#include "core/threadpool.h"
#include "ui/art/exporting.h"

namespace tilewright::cli {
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

std::vector<LevelEntry> mapTiles(const Game& game, const ForeignFile& file, const ConvertOptions& options,
                                 std::vector<std::string>& leftOut)
{
    const std::filesystem::path memoryFile =
        options.mapping.empty() ? TileMemory::usualFile(game) : std::filesystem::path(options.mapping);
    std::error_code missing;
    if (!options.mapping.empty() && options.tiles.empty() && !std::filesystem::exists(memoryFile, missing))
        throw InputError("{}: there is no such mapping; --tile makes one", options.mapping);
    TileMemory memory = TileMemory::read(memoryFile);
    TileChoices choices = proposeChoices(game, file, memory);
    applyChoices(game, file, options.tiles, choices);
    if (!goByNames(file, choices))
        printMessage(fmt::format("{}: tiles, their number, and what they become\n{}", file.fileName(),
                                 describeChoices(game, file, choices)));
    std::vector<LevelEntry> entries = mappedLevels(game, file, choices);
    if (!options.tiles.empty()) {
        memory.remember(game, file, choices);
        memory.write(memoryFile);
        printMessage("remembered in " + memoryFile.string());
    }
    leftOut = allLeftOut(file, choices);
    return entries;
}

std::vector<LevelEntry> readInput(const Game& game, const ConvertOptions& options,
                                  std::vector<std::string>& leftOut)
{
    if (isProjectFile(options.input)) {
        const Project project = readProject(options.input, game);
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
        return entriesOf(project);
    }
    if (std::error_code missing;
        !options.tiles.empty() && std::filesystem::is_directory(options.input, missing))
        throw InputError("{}: --tile goes with one file of levels, and this is a folder", options.input);
    Import read = importLevels(game, options.input,
                               {options.legend, !options.tiles.empty() || !options.mapping.empty()});
    if (const auto* foreign = std::get_if<ForeignFile>(&read))
        return mapTiles(game, *foreign, options, leftOut);
    for (const LevelEntry& entry : std::get<0>(read))
        leftOut.insert(leftOut.end(), entry.leftOut.begin(), entry.leftOut.end());
    return std::get<0>(std::move(read));
}

/// Also makes sure, before any work is done, that the output's format is known.
ui::ExportOptions exportOptions(const Game& game, const std::string& output, const ConvertOptions& options)
{
    const bool isTiled =
        !ui::isPicture(output) && !isProjectFile(output) && tiled::dialectOf(formatForWriting(game, output));
    if (!isTiled && (!options.encoding.empty() || options.externalTileset || options.infinite))
        throw InputError("{}: --encoding, --external-tileset and --infinite are for .tmx and .tmj", output);
    const std::vector<std::string> names = tiled::encodingNames();
    const auto encoding =
        options.encoding.empty() ? 0 : std::ranges::find(names, options.encoding) - names.begin();
    return {.tiled = {static_cast<tiled::Encoding>(encoding), options.externalTileset, options.infinite},
            .drawsVerdicts = true};
}

void solve(const Game& game, std::vector<LevelEntry>& entries, int threads, const std::stop_token& stop)
{
    ProgressLine progress;
    std::mutex mutex;
    int done = 0;
    ThreadPool(threads).forEach(static_cast<int>(entries.size()), [&](int i) {
        LevelEntry& entry = entries[i];
        if (!stop.stop_requested())
            entry.analysis = game.analyse(entry.level, Budget::normal(), stop);
        if (entry.solution.empty() && entry.analysis && entry.analysis->playable())
            entry.solution = entry.analysis->solution;
        // An undecided verdict would take the place of the file's own solution.
        if (!entry.solution.empty() && entry.analysis && entry.analysis->verdict == Verdict::Unknown)
            entry.analysis.reset();
        const std::lock_guard lock(mutex);
        ++done;
        if (progress.due())
            progress.show(fmt::format("solved {} of {}", done, entries.size()));
    });
}

} // namespace

ExitCode convert(const CommonOptions& common, const ConvertOptions& options)
{
    const Game& game = common.game();
    const ui::ExportOptions wanted = exportOptions(game, common.output, options);
    refuseToReplace(options.input, common.output);

    std::vector<std::string> leftOut;
    std::vector<LevelEntry> entries = readInput(game, options, leftOut);
    const std::stop_token stop = options.solves ? stopOnSignal() : std::stop_token();
    if (options.solves)
        solve(game, entries, common.threads, stop);

    for (const std::string& output : {common.output, options.legendToWrite})
        backUpIfRead(game, {options.input}, output);
    std::string written = "standard output";
    if (common.output == "-") {
        printResult(textFormat().writeAll(game, entries));
        std::ranges::move(ui::leftOutBy(game, textFormat(), entries), std::back_inserter(leftOut));
    } else {
        const ui::Exported exported = ui::exportLevels(game, entries, common.output, wanted);
        leftOut.insert(leftOut.end(), exported.leftOut.begin(), exported.leftOut.end());
        constexpr size_t mostNamed = 3;
        written = exported.files.size() > mostNamed ? counted(std::ssize(exported.files), "file")
                                                    : join({exported.files.begin(), exported.files.end()});
    }
    if (!options.legendToWrite.empty())
        writeFile(options.legendToWrite, vglc::legendText(game));
    for (const std::string& phrase : leftOut)
        printMessage("left out: " + phrase);
    printMessage(fmt::format("wrote {} to {}{}", counted(std::ssize(entries), "level"), written,
                             stop.stop_requested() ? "; solving was cancelled" : ""));
    return stop.stop_requested() ? Interrupted : Done;
}

} // namespace tilewright::cli
