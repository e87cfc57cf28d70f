#include "core/platform/console.h"

#include <unistd.h>

#include <csignal>
#include <thread>

namespace tilewright::platform {

std::vector<std::string> startConsoleProgram(int argc, char** argv)
{
    return {argv, argv + argc};
}

bool isTerminal(std::FILE* stream)
{
    return isatty(fileno(stream)) != 0;
}

bool writeText(std::FILE* stream, std::string_view text)
{
    return std::fwrite(text.data(), 1, text.size(), stream) == text.size() && std::fflush(stream) == 0;
}

void handleStopSignals(std::function<void(StopSignal)> handler)
{
    sigset_t stopping;
    sigemptyset(&stopping);
    sigaddset(&stopping, SIGINT);
    sigaddset(&stopping, SIGTERM);
    pthread_sigmask(SIG_BLOCK, &stopping, nullptr);
    std::thread([handler = std::move(handler), stopping] {
        for (int received = 0; sigwait(&stopping, &received) == 0;)
            handler(received == SIGINT ? StopSignal::Interrupt : StopSignal::Terminate);
    }).detach();
}

} // namespace tilewright::platform
