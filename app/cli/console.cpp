#include "app/cli/console.h"

#include "app/cli/commands.h"
#include "core/error.h"
#include "core/formats/jsonlinesformat.h"
#include "core/formats/projectfile.h"
#include "core/formats/textformat.h"
#include "ui/art/exporting.h"

#include <csignal>
#include <thread>
#include <unistd.h>

namespace tilewright::cli {
namespace {

bool onTerminal()
{
    return isatty(STDERR_FILENO) != 0;
}

void printToError(std::string_view text)
{
    // There is nowhere left to report a failure here.
    std::ignore = std::fwrite(text.data(), 1, text.size(), stderr);
}

/// A .txt file is read as JSON if it holds that, but one that is named for any other format is not.
bool isReadBackAsJson(const Game& game, const std::filesystem::path& path)
{
    return !isProjectFile(path) && std::ranges::none_of(formatsFor(game), [&path](const LevelFormat* format) {
        return format != &textFormat() && format != &jsonLinesFormat() &&
               std::ranges::count(format->extensions(), extensionOf(path)) > 0;
    });
}

} // namespace

void printResult(std::string_view text)
{
    if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0)
        throw InputError("cannot write to standard output: {}", std::generic_category().message(errno));
}

void printMessage(std::string_view text)
{
    printToError(fmt::format("{}\n", text));
}

std::vector<LevelEntry> readLevelsAloud(const Game& game, const std::string& file)
{
    std::vector<LevelEntry> entries = readLevels(game, file);
    for (const LevelEntry& entry : entries) {
        for (const std::string& phrase : entry.leftOut)
            printMessage(fmt::format("{}: left out: {}", displayName(file), phrase));
    }
    return entries;
}

std::stop_token stopOnSignal()
{
    sigset_t stopping;
    sigemptyset(&stopping);
    sigaddset(&stopping, SIGINT);
    sigaddset(&stopping, SIGTERM);
    pthread_sigmask(SIG_BLOCK, &stopping, nullptr);

    std::stop_source source;
    std::thread([source, stopping]() mutable {
        int received = 0;
        sigwait(&stopping, &received);
        source.request_stop();
        sigwait(&stopping, &received);
        std::_Exit(Interrupted);
    }).detach();
    return source.get_token();
}

bool ProgressLine::due() const
{
    return m_sinceShown.seconds() > (onTerminal() ? 0.5 : 15);
}

void ProgressLine::show(std::string_view text)
{
    m_visible = onTerminal();
    printToError(m_visible ? fmt::format("\r\033[K{}", text) : fmt::format("{}\n", text));
    m_sinceShown = {};
}

void ProgressLine::clear()
{
    if (m_visible)
        printToError("\r\033[K");
    m_visible = false;
}

decltype(Job::onPreparing) ProgressLine::forPreparing()
{
    return [this](const std::string& activity, double share) {
        if (due())
            show(fmt::format("{}: {:.0f}%", activity, 100 * share));
    };
}

LevelOutput::LevelOutput(const Game& game, const CommonOptions& common)
    : m_game(game)
    , m_format(common.json ? &jsonLinesFormat() : &formatForWriting(game, common.output))
{
    if (common.json && !isReadBackAsJson(game, common.output))
        throw InputError("{}: --json does not fit this extension; use .jsonl, or leave --json out",
                         common.output);
    if (!common.output.empty() && common.output != "-")
        m_file.emplace(common.output);
    if (!m_format->streams())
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
