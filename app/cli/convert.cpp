#include "app/cli/commands.h"
#include "app/cli/console.h"
#include "app/cli/levelfiles.h"
#include "core/error.h"
#include "core/formats/foreign/vglc.h"
#include "core/formats/projectfile.h"
#include "core/formats/textformat.h"
#include "core/text.h"

namespace tilewright::cli {
namespace {

/// Also makes sure, before any work is done, that the output's format is known.
ExportOptions exportOptions(const Game& game, const std::string& output, const ConvertFlags& flags)
{
    const bool isTiled =
        !isPicture(output) && !isProjectFile(output) && tiled::dialectOf(formatForWriting(game, output));
    if (!isTiled && (!flags.encoding.empty() || flags.externalTileset || flags.infinite))
        throw InputError("{}: --encoding, --external-tileset and --infinite are for .tmx and .tmj", output);
    const std::vector<std::string> names = tiled::encodingNames();
    const auto encoding =
        flags.encoding.empty() ? 0 : std::ranges::find(names, flags.encoding) - names.begin();
    return {.tiled = {static_cast<tiled::Encoding>(encoding), flags.externalTileset, flags.infinite},
            .drawsVerdicts = true};
}

void solve(const Engine& engine, std::vector<LevelEntry>& entries, const RunOptions& run)
{
    ConsoleReporter reporter(false);
    engine.checkAll(entries, Budget::normal(), run, [&](size_t i) {
        LevelEntry& entry = entries[i];
        if (entry.solution.empty() && entry.analysis->playable())
            entry.solution = entry.analysis->solution;
        reporter.progress([&] { return fmt::format("solved {} of {}", i + 1, entries.size()); });
    });
    // An undecided verdict would take the place of the file's own solution.
    for (LevelEntry& entry : entries) {
        if (!entry.solution.empty() && entry.analysis && entry.analysis->verdict == Verdict::Unknown)
            entry.analysis.reset();
    }
}

} // namespace

ExitCode convert(const CommonFlags& common, const ConvertFlags& flags)
{
    const Engine engine(common.game());
    const Game& game = engine.game();
    const ExportOptions wanted = exportOptions(game, common.output, flags);
    refuseToReplace(flags.input, common.output);

    MappingOptions mapping = common.reading;
    mapping.onMessage = printMessage;
    auto [entries, leftOut] = engine.import(flags.input, mapping);
    tellOfGuesses(entries, flags.input);
    const std::stop_token stop = flags.solves ? stopOnSignal() : std::stop_token();
    if (flags.solves)
        solve(engine, entries, {common.threads, stop});

    for (const std::string& output : {common.output, flags.legendToWrite})
        backUpIfRead(game, {flags.input}, output);
    std::string written = "standard output";
    if (common.output == "-") {
        printResult(textFormat().writeAll(game, entries));
        std::ranges::move(leftOutBy(game, textFormat(), entries), std::back_inserter(leftOut));
    } else {
        // To convert a map is to make it one of ours. Only a project gives the designer's own back.
        CommonFlags writing = common;
        writing.plain = common.plain || !isProjectFile(flags.input) || !flags.encoding.empty() ||
                        flags.externalTileset || flags.infinite;
        const Exported exported = writeLevelsAloud(engine, writing, entries, wanted);
        leftOut.insert(leftOut.end(), exported.leftOut.begin(), exported.leftOut.end());
        constexpr size_t mostNamed = 3;
        std::vector<std::string> names(exported.files.size());
        std::ranges::transform(exported.files, names.begin(),
                               [](const std::filesystem::path& file) { return file.string(); });
        written = names.size() > mostNamed ? counted(std::ssize(names), "file") : join(names);
    }
    if (!flags.legendToWrite.empty())
        writeFile(flags.legendToWrite, vglc::legendText(game));
    for (const std::string& phrase : leftOut)
        printMessage("left out: " + phrase);
    printMessage(fmt::format("wrote {} to {}{}", counted(std::ssize(entries), "level"), written,
                             stop.stop_requested() ? "; solving was cancelled" : ""));
    return stop.stop_requested() ? Interrupted : Done;
}

} // namespace tilewright::cli
