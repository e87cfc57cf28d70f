#include "app/cli/console.h"

#include "app/cli/commands.h"
#include "core/error.h"

#include <QtGlobal>

#include <atomic>
#include <csignal>
#include <thread>
#include <unistd.h>

namespace tilewright::cli {
namespace {

constinit std::atomic_flag signalledAgain;

bool onTerminal()
{
    return isatty(STDERR_FILENO) != 0;
}

void printToError(std::string_view text)
{
    // There is nowhere left to report a failure here.
    std::ignore = std::fwrite(text.data(), 1, text.size(), stderr);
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
        // `timeout` and schedulers signal a program and then its group, which is still one request.
        constexpr double echoSeconds = 0.25;
        const Stopwatch sinceFirst;
        for (;;) {
            sigwait(&stopping, &received);
            if (sinceFirst.seconds() < echoSeconds)
                continue;
            if (received != SIGTERM || !qEnvironmentVariableIsSet("SLURM_JOB_ID"))
                std::_Exit(Interrupted);
            signalledAgain.test_and_set();
            signalledAgain.notify_all();
        }
    }).detach();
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
