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

std::vector<LevelEntry> readLevelsAloud(const Engine& engine, const std::string& file)
{
    std::vector<LevelEntry> entries = engine.read(file);
    for (const LevelEntry& entry : entries) {
        for (const std::string& phrase : entry.leftOut)
            printMessage(fmt::format("{}: left out: {}", displayName(file), phrase));
    }
    return entries;
}

void backUpIfRead(const Game& game, const std::vector<std::string>& inputs, const std::string& output)
{
    if (const auto copy = backUpIfAmong(game, inputs, output))
        printMessage(fmt::format("{} is also an input, so a copy is kept as {}", output, *copy));
}

void tellOfBackups(const Exported& exported)
{
    for (const std::string& copy : exported.backups)
        printMessage("levels of the game were replaced, so a copy of its file is kept as " + copy);
}

std::string titleWithVerdict(const Game& game, std::string_view number, const Analysis& analysis)
{
    return fmt::format("{} {}", number, summarise(game, analysis));
}

std::string withoutVerdict(const std::string& title)
{
    const std::vector<std::string_view> words = split(title, ' ');
    for (const Verdict verdict : {Verdict::Playable, Verdict::Unplayable, Verdict::Unknown}) {
        if (words.size() > 1 && parseNumber<int>(words[0]) &&
            words[1] == fmt::format("{}:", toString(verdict)))
            return std::string(words[0]);
    }
    return title;
}

LevelOutput::LevelOutput(const Game& game, const CommonFlags& common)
    : m_game(game)
    , m_format(&formatOf(game, common))
{
    if (common.json && !isReadBackAsJson(game, common.output))
        throw InputError("{}: --json does not fit this extension; use .jsonl, or leave --json out",
                         common.output);
    if (!common.output.empty() && common.output != "-")
        m_file.emplace(common.output);
    if (!common.json && (isExportOnly(common.output) || isNumbered(common.output) || !m_format->streams()))
        m_wholeFile = common.output;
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

void LevelOutput::write(const LevelEntry& entry)
{
    if (!m_wholeFile.empty()) {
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
        tellOfBackups(Engine(m_game).write(m_wholeFile, m_held, {.illustrator = &ui::illustrator()}));
    if (m_file && m_written > 0)
        m_file->commit();
}

} // namespace tilewright::cli
