#pragma once

#include <cstdio>
#include <functional>
#include <string>
#include <vector>

namespace tilewright::platform {

/// The words of main(), in UTF-8. It also keeps the standard streams from changing any bytes.
std::vector<std::string> startConsoleProgram(int argc, char** argv);

bool isTerminal(std::FILE* stream);

/// Writes UTF-8, and flushes it. On failure, errno says why.
bool writeText(std::FILE* stream, std::string_view text);

enum class StopSignal {
    /// Ctrl+C.
    Interrupt,
    /// From another program.
    Terminate,
};

/// From now on such signals go to the handler, on another thread and one at a time. Call it once, before
/// starting any thread.
void handleStopSignals(std::function<void(StopSignal)> handler);

} // namespace tilewright::platform
