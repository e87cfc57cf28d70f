#include "app/cli/console.h"

#include "app/cli/commands.h"
#include "core/error.h"
#include "core/platform/console.h"

#include <QtGlobal>

#include <atomic>

namespace tilewright::cli {
namespace {

constinit std::atomic_flag signalledAgain;

bool onTerminal()
{
    return platform::isTerminal(stderr);
}

void printToError(std::string_view text)
{
    // There is nowhere left to report a failure here.
    platform::writeText(stderr, text);
}

} // namespace

void printResult(std::string_view text)
{
    if (!platform::writeText(stdout, text))
        throw InputError("cannot write to standard output: {}", std::generic_category().message(errno));
}

void printMessage(std::string_view text)
{
    printToError(fmt::format("{}\n", text));
}

std::stop_token stopOnSignal()
{
    std::stop_source source;
    platform::handleStopSignals([source, sinceFirst = Stopwatch()](platform::StopSignal signal) mutable {
        if (source.request_stop())
            sinceFirst = {};
        // `timeout` and schedulers signal a program and then its group, which is still one request.
        constexpr double echoSeconds = 0.25;
        if (sinceFirst.seconds() < echoSeconds)
            return;
        if (signal != platform::StopSignal::Terminate || !qEnvironmentVariableIsSet("SLURM_JOB_ID"))
            std::_Exit(Interrupted);
        signalledAgain.test_and_set();
        signalledAgain.notify_all();
    });
    return source.get_token();
}

void waitForSecondSignal()
{
    signalledAgain.wait(false);
}

void ConsoleReporter::clearLine()
{
    if (std::exchange(m_showsProgress, false))
        printToError("\r\033[K");
}

void ConsoleReporter::result(const research::Report& report)
{
    const std::lock_guard lock(m_mutex);
    clearLine();
    printResult(m_json ? report.json : report.table);
}

void ConsoleReporter::message(const std::string& text)
{
    const std::lock_guard lock(m_mutex);
    clearLine();
    printMessage(text);
}

void ConsoleReporter::progress(const std::function<std::string()>& describe)
{
    const std::lock_guard lock(m_mutex);
    // A terminal gets frequent updates, and a log few.
    if (m_sinceProgress.seconds() <= (onTerminal() ? 0.5 : 15))
        return;
    m_showsProgress = onTerminal();
    printToError(m_showsProgress ? "\r\033[K" + describe() : describe() + "\n");
    m_sinceProgress = {};
}

void ConsoleReporter::endProgress()
{
    const std::lock_guard lock(m_mutex);
    clearLine();
}

decltype(ExecutionContext::onPreparing) ConsoleReporter::forPreparing()
{
    return [this](const std::string& activity, double share) {
        progress([&] { return fmt::format("{}: {:.0f}%", activity, 100 * share); });
    };
}

} // namespace tilewright::cli
