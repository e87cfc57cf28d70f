#pragma once

#include <chrono>
#include <memory>
#include <string>
#include <vector>

class QProcess;

namespace tilewright::platform {

struct Exit
{
    bool crashed = false;
    /// After a crash, it is what crashCause() takes.
    int code = 0;
};

/// A running program, with pipes to its three standard streams. Unlike a QProcess, it can be handed from
/// thread to thread. Destroying it ends the program and its children.
class PipedProcess
{
public:
    /// Throws std::system_error.
    static std::unique_ptr<PipedProcess> start(const std::vector<std::string>& command,
                                               const std::string& folder);

    virtual ~PipedProcess() = default;

    /// Takes from `unsent` what the program will accept, and appends what it has written. It waits for either
    /// no longer than `patience`.
    virtual void exchange(std::string_view& unsent, std::string& output, std::string& errors,
                          std::chrono::milliseconds patience) = 0;
    virtual bool hasClosedOutput() const = 0;
    virtual void closeInput() = 0;

    virtual bool hasEnded() const = 0;
    /// Ends it and its children, if they still run.
    virtual Exit end() = 0;
};

/// Starts a program that Ctrl+C ends, even after handleStopSignals().
void startHelper(QProcess& process);

/// Starts a job that Ctrl+C does not reach, and that does not outlive this process.
void startDependent(QProcess& process);

/// Sends such a job StopSignal::Terminate.
void askToStop(QProcess& process);

/// What ended a process that crashed with this exit code, such as "signal 11".
std::string crashCause(int exitCode);

} // namespace tilewright::platform
