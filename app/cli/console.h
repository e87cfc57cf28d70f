#pragma once

#include "app/cli/options.h"
#include "core/formats/levelformat.h"
#include "core/io/files.h"
#include "core/stopwatch.h"

namespace tilewright::cli {

/// Writes a result to standard output. Throws InputError if that fails, as on a full disk.
void printResult(std::string_view text);

/// Writes a line to standard error.
void printMessage(std::string_view text);

/// A token that the first Ctrl+C or SIGTERM sets; a second ends the program. Call it before starting any
/// thread.
std::stop_token stopOnSignal();

/// Reports on standard error how far long work has come. It stays silent for work that ends quickly.
class ProgressLine
{
public:
    ~ProgressLine() { clear(); }

    /// Whether it is time for an update. A terminal gets frequent ones, and a log few.
    bool due() const;
    void show(std::string_view text);
    void clear();

    /// Shows a generator's slow preparation. It must not outlive this line.
    decltype(ExecutionContext::onPreparing) forPreparing();

private:
    Stopwatch m_sinceShown;
    bool m_visible = false;
};

} // namespace tilewright::cli
