#include "app/cli/levelfiles.h"

#include "app/cli/console.h"
#include "core/error.h"
#include "core/formats/jsonlinesformat.h"
#include "core/formats/projectfile.h"
#include "core/formats/textformat.h"
#include "core/text.h"
#include "ui/art/illustrator.h"

namespace tilewright::cli {
namespace {

/// A .txt file is read as JSON if it holds that, but one that is named for any other format is not.
bool isReadBackAsJson(const Game& game, const std::filesystem::path& path)
{
    return !isProjectFile(path) && formatToRewrite(game, path) == nullptr &&
           std::ranges::none_of(formatsFor(game), [&path](const LevelFormat* format) {
               return format != &textFormat() && format != &jsonLinesFormat() &&
                      std::ranges::count(format->extensions(), extensionOf(path)) > 0;
           });
}

bool isExportOnly(const std::filesystem::path& path)
{
    return isProjectFile(path) || isPicture(path);
}

const LevelFormat& formatOf(const Game& game, const CommonFlags& common)
{
    return common.json                   ? jsonLinesFormat()
           : isExportOnly(common.output) ? textFormat()
                                         : formatForWriting(game, common.output);
}

} // namespace

std::vector<LevelEntry> readLevelsAloud(const Engine& engine, const CommonFlags& common,
                                        const std::string& file)
{
    MappingOptions options = common.reading;
    options.onMessage = printMessage;
    std::vector<LevelEntry> entries = engine.open(file, options);
    tellOfGuesses(entries, file);
    const std::string_view fate =
        givesMapBack(engine.game(), common, entries.front()) ? "kept, but not read" : "left out";
    for (const std::string& phrase : entries.front().leftOut)
        printMessage(fmt::format("{}: {}: {}", displayName(file), fate, phrase));
    return entries;
}

void tellOfGuesses(std::span<const LevelEntry> entries, const std::string& file)
{
    for (const LevelEntry& entry : entries) {
        for (const std::string& notice : entry.notices)
            printMessage(fmt::format("{}: {}", displayName(file), notice));
    }
}

bool givesMapBack(const Game& game, const CommonFlags& common, const LevelEntry& entry)
{
    return !common.plain && goesBackTo(game, entry, common.output);
}

std::string adviceOn(const Game& game, const CannotWriteBack& error)
{
    std::string advice = fmt::format("{}. Nothing was written. You can", error.what());
    if (!error.lacking().empty())
        advice += fmt::format("\n  name one of the map's tiles for it, as in --tile 'TILESET:NUMBER={}', or",
                              game.info().tiles[error.lacking().front()].text());
    if (error.canAdapt())
        advice += fmt::format("\n  allow {} with --adapt-map, or",
                              error.lacking().empty() ? "rectangles in its place" : "objects of a new kind");
    return advice + "\n  write a map of Tilewright's own with --plain";
}

Exported writeLevelsAloud(const Engine& engine, const CommonFlags& common,
                          std::span<const LevelEntry> entries, ExportOptions options)
{
    options.illustrator = &ui::illustrator();
    options.keepsMaps = !common.plain;
    options.adaptsMaps = common.adaptsMap;
    Exported exported;
    try {
        exported = engine.write(common.output, entries, options);
    } catch (const CannotWriteBack& error) {
        printResult(textFormat().writeAll(engine.game(), entries));
        throw InputError("{}", adviceOn(engine.game(), error));
    }
    for (const std::string& copy : exported.backups)
        printMessage("levels of the game were replaced, so a copy of its file is kept as " + copy);
    for (const std::string& notice : exported.notices)
        printMessage(fmt::format("{}: {}", common.output, notice));
    return exported;
}

void backUpIfRead(const Game& game, const std::vector<std::string>& inputs, const std::string& output)
{
    if (const auto copy = backUpIfAmong(game, inputs, output))
        printMessage(fmt::format("{} is also an input, so a copy is kept as {}", output, *copy));
}

std::string titleWithVerdict(const Game& game, std::string_view number, const Analysis& analysis)
{
    return fmt::format("{} {}", number, summarise(game, analysis));
}

LevelOutput::LevelOutput(const Game& game, const CommonFlags& common)
    : m_game(game)
    , m_common(common)
    , m_format(&formatOf(game, common))
{
    if (common.json && !isReadBackAsJson(game, common.output))
        throw InputError("{}: --json does not fit this extension; use .jsonl, or leave --json out",
                         common.output);
    if (!common.output.empty() && common.output != "-")
        m_file.emplace(common.output);
    m_isWholeFile =
        !common.json && (isExportOnly(common.output) || isNumbered(common.output) || !m_format->streams());
    if (!common.appends)
        return;
    if (formatToRewrite(game, common.output) == nullptr)
        throw InputError("--append adds levels to a PuzzleScript game, so -o must name the file of one");
    m_held = m_format->read(game, readText(common.output), common.output);
    m_kept = m_held.size();
}

bool LevelOutput::isJson() const
{
    return m_format == &jsonLinesFormat();
}

std::string LevelOutput::titleOf(int number, const LevelEntry& entry) const
{
    if (isJson())
        return {};
    const std::string name = std::to_string(number);
    // Levels in any other format will be edited, and a verdict would not follow the edits.
    if (m_format != &textFormat() || isProjectFile(m_common.output))
        return isProjectFile(m_common.output) ? "Level " + name : name;
    return titleWithVerdict(m_game, name, *entry.analysis) +
           (entry.missedTargets.empty() ? "" : fmt::format(" (misses {})", join(entry.missedTargets)));
}

void LevelOutput::write(const LevelEntry& entry)
{
    if (m_isWholeFile) {
        m_held.push_back(entry);
        return;
    }
    const std::string text = m_format->write(m_game, entry, m_written++);
    if (m_file)
        m_file->write(text);
    else
        printResult(text);
}

void LevelOutput::finish()
{
    if (m_held.size() > m_kept)
        writeLevelsAloud(Engine(m_game), m_common, m_held);
    if (m_file && m_written > 0)
        m_file->commit();
}

} // namespace tilewright::cli
