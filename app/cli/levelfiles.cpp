#include "app/cli/levelfiles.h"

#include "app/cli/console.h"
#include "core/error.h"
#include "core/formats/jsonlinesformat.h"
#include "core/formats/projectfile.h"
#include "core/formats/textformat.h"
#include "core/text.h"
#include "ui/art/exporting.h"

namespace tilewright::cli {
namespace {

/// A .txt file is read as JSON if it holds that, but one that is named for any other format is not.
bool isReadBackAsJson(const Game& game, const std::filesystem::path& path)
{
    return !isProjectFile(path) && std::ranges::none_of(formatsFor(game), [&path](const LevelFormat* format) {
        return format != &textFormat() && format != &jsonLinesFormat() &&
               std::ranges::count(format->extensions(), extensionOf(path)) > 0;
    });
}

bool isSameFile(const std::filesystem::path& first, const std::filesystem::path& second)
{
    std::error_code missing;
    return std::filesystem::equivalent(first, second, missing);
}

bool isExportOnly(const std::filesystem::path& path)
{
    return isProjectFile(path) || ui::isPicture(path);
}

const LevelFormat& formatOf(const Game& game, const CommonOptions& common)
{
    return common.json                   ? jsonLinesFormat()
           : isExportOnly(common.output) ? textFormat()
                                         : formatForWriting(game, common.output);
}

} // namespace

std::vector<LevelEntry> readLevelsAloud(const Game& game, const std::string& file)
{
    std::vector<LevelEntry> entries = readLevels(game, file);
    for (const LevelEntry& entry : entries) {
        for (const std::string& phrase : entry.leftOut)
            printMessage(fmt::format("{}: left out: {}", displayName(file), phrase));
    }
    return entries;
}

std::vector<Locks> storedLocks(const Game& game, const std::string& file)
{
    std::vector<Locks> locks;
    if (isProjectFile(file)) {
        for (ProjectLevel& level : readProject(file, game).levels)
            locks.push_back(std::move(level.sketch.locks));
    }
    return locks;
}

void refuseToReplace(const std::string& input, const std::string& output)
{
    if (isSameFile(input, output))
        throw InputError("{}: the command may leave things out, so it will not replace its input", output);
}

void backUpIfRead(const Game& game, const std::vector<std::string>& inputs, const std::string& output)
{
    const auto holdsOutput = [&](const std::string& input) {
        return std::ranges::any_of(levelFilesAt(game, input),
                                   [&output](const auto& file) { return isSameFile(file, output); });
    };
    std::error_code missing;
    if (!std::filesystem::is_regular_file(output, missing) || std::ranges::none_of(inputs, holdsOutput))
        return;
    int number = 0;
    std::string copy;
    do {
        copy = fmt::format("{}.~{}~", output, ++number);
    } while (std::filesystem::exists(copy, missing));
    writeFile(copy, readBytes(output, largestTextFile));
    printMessage(fmt::format("{} is also an input, so a copy is kept as {}", output, copy));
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

LevelOutput::LevelOutput(const Game& game, const CommonOptions& common)
    : m_game(game)
    , m_format(&formatOf(game, common))
{
    if (common.json && !isReadBackAsJson(game, common.output))
        throw InputError("{}: --json does not fit this extension; use .jsonl, or leave --json out",
                         common.output);
    if (!common.output.empty() && common.output != "-")
        m_file.emplace(common.output);
    if (!common.json &&
        (isExportOnly(common.output) || ui::isNumbered(common.output) || !m_format->streams()))
        m_wholeFile = common.output;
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
    if (!m_held.empty())
        ui::exportLevels(m_game, m_held, m_wholeFile);
    if (m_file && m_written > 0)
        m_file->commit();
}

} // namespace tilewright::cli
