#pragma once

#include "app/cli/flags.h"
#include "core/formats/levelformat.h"
#include "core/io/files.h"
#include "core/stopwatch.h"
#include "research/reporter.h"

namespace tilewright::cli {

/// Writes a result to standard output. Throws InputError if that fails, as on a full disk.
void printResult(std::string_view text);

/// Writes a line to standard error.
void printMessage(std::string_view text);

/// A token that the first Ctrl+C or SIGTERM sets. A second ends the program, but for a SIGTERM in a Slurm
/// job, which may come while the checkpoint is written. Call it before starting any thread.
std::stop_token stopOnSignal();
/// Returns once such a SIGTERM has come.
void waitForSecondSignal();

/// Prints results as tables or as JSON, and the rest on standard error. Work that ends quickly shows no
/// progress.
class ConsoleReporter : public research::Reporter
{
public:
    explicit ConsoleReporter(bool json) : m_json(json) {}

    ~ConsoleReporter() override { endProgress(); }

    void result(const research::Report& report) override;
    void message(const std::string& text) override;
    void progress(const std::function<std::string()>& describe) override;
    /// Takes the line of progress away, so that something else can be printed.
    void endProgress();

    /// Shows a generator's slow preparation. It must not outlive this reporter.
    decltype(ExecutionContext::onPreparing) forPreparing();

private:
    void clearLine();

    bool m_json;
    std::mutex m_mutex;
    Stopwatch m_sinceProgress;
    bool m_showsProgress = false;
};

} // namespace tilewright::cli
