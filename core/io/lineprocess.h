#pragma once

#include "core/outsideprogram.h"

#include <chrono>
#include <memory>
#include <optional>
#include <stdexcept>
#include <stop_token>

namespace tilewright {

namespace platform {
class PipedProcess;
}

/// A running program that answers each line of its standard input with a line on its standard output. Unlike
/// a QProcess, it can be handed from thread to thread. Destroying it ends the program and its children.
class LineProcess
{
public:
    /// The program ended, fell silent or said too much, and cannot be asked again. The message completes a
    /// sentence about it.
    class Failure : public std::runtime_error
    {
    public:
        using std::runtime_error::runtime_error;
    };

    /// Throws InputError if the user has not agreed to the program, or if it cannot be started.
    explicit LineProcess(const OutsideProgram& program);
    ~LineProcess();
    LineProcess(const LineProcess&) = delete;
    LineProcess& operator=(const LineProcess&) = delete;

    /// Nothing if it was stopped, after which it cannot be asked again. Throws Failure.
    std::optional<std::string> ask(std::string_view line, double seconds, const std::stop_token& stop);

private:
    /// Returns what is still unsent.
    std::string_view exchange(std::string_view unsent, std::chrono::milliseconds patience);
    std::string describeEnd();
    std::string lastWords() const;

    std::unique_ptr<platform::PipedProcess> m_process;
    std::string m_received;
    std::string m_recentErrors;
};

} // namespace tilewright
