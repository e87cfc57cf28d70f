#include "app/cli/console.h"

#include "app/cli/commands.h"
#include "core/error.h"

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
        do {
            sigwait(&stopping, &received);
        } while (sinceFirst.seconds() < echoSeconds);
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

decltype(ExecutionContext::onPreparing) ProgressLine::forPreparing()
{
    return [this](const std::string& activity, double share) {
        if (due())
            show(fmt::format("{}: {:.0f}%", activity, 100 * share));
    };
}

} // namespace tilewright::cli
