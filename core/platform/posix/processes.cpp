#include "core/platform/processes.h"

#include <QProcess>

#include <fcntl.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <filesystem>
#include <system_error>
#include <utility>

namespace tilewright::platform {
namespace {

/// Our own threads block the signals that stop a program, and a child would inherit that.
void unblockSignals()
{
    sigset_t none;
    sigemptyset(&none);
    pthread_sigmask(SIG_SETMASK, &none, nullptr);
}

void closeEnd(int& descriptor)
{
    if (descriptor >= 0)
        close(std::exchange(descriptor, -1));
}

/// Appends what there is to read now, and closes the descriptor at the end of its data.
void readInto(std::string& text, int& descriptor)
{
    std::array<char, 16384> block;
    const ssize_t count = read(descriptor, block.data(), block.size());
    if (count > 0)
        text.append(block.data(), count);
    else if (count == 0)
        closeEnd(descriptor);
}

/// Both ends stay open here unless they are closed, so that writing to a dead program raises no signal.
struct Pipe
{
    Pipe()
    {
        std::array<int, 2> ends{};
        if (pipe2(ends.data(), O_CLOEXEC) != 0)
            throw std::system_error(errno, std::generic_category());
        reading = ends[0];
        writing = ends[1];
    }

    ~Pipe()
    {
        closeEnd(reading);
        closeEnd(writing);
    }

    Pipe(const Pipe&) = delete;
    Pipe& operator=(const Pipe&) = delete;

    int reading = -1;
    int writing = -1;
};

/// A checker must not keep open what the program round us has opened.
std::vector<int> descriptorsToClose()
{
    std::vector<int> descriptors;
    std::error_code withoutProc;
    for (const auto& entry : std::filesystem::directory_iterator("/proc/self/fd", withoutProc)) {
        if (const int descriptor = std::stoi(entry.path().filename()); descriptor > STDERR_FILENO)
            descriptors.push_back(descriptor);
    }
    return descriptors;
}

class SpawnedProcess final : public PipedProcess
{
public:
    // posix_spawn can change the folder only from glibc 2.29 on, which many clusters do not have.
    SpawnedProcess(std::vector<std::string> words, const std::string& folder)
    {
        std::vector<char*> arguments(words.size() + 1);
        for (size_t i = 0; i < words.size(); ++i)
            arguments[i] = words[i].data();
        const std::vector<int> others = descriptorsToClose();
        Pipe failure;
        m_id = fork();
        if (m_id < 0)
            throw std::system_error(errno, std::generic_category());
        if (m_id == 0) {
            const int error = becomeProgram(arguments, folder, others);
            _exit(write(failure.writing, &error, sizeof error) > 0 ? 1 : 2);
        }
        closeEnd(failure.writing);
        int error = 0;
        while (read(failure.reading, &error, sizeof error) < 0 && errno == EINTR) {
        }
        if (error != 0) {
            end();
            throw std::system_error(error, std::generic_category());
        }

        closeEnd(m_output.writing);
        closeEnd(m_errors.writing);
        for (const int descriptor : {m_input.writing, m_output.reading, m_errors.reading})
            fcntl(descriptor, F_SETFL, O_NONBLOCK);
    }

    ~SpawnedProcess() override { end(); }

    void exchange(std::string_view& unsent, std::string& output, std::string& errors,
                  std::chrono::milliseconds patience) override
    {
        std::array<pollfd, 3> ends{{{unsent.empty() ? -1 : m_input.writing, POLLOUT},
                                    {m_output.reading, POLLIN},
                                    {m_errors.reading, POLLIN}}};
        poll(ends.data(), ends.size(), static_cast<int>(patience.count()));
        if (ends[0].revents != 0)
            unsent.remove_prefix(std::max<ssize_t>(0, write(m_input.writing, unsent.data(), unsent.size())));
        if (ends[1].revents != 0)
            readInto(output, m_output.reading);
        if (ends[2].revents != 0)
            readInto(errors, m_errors.reading);
    }

    bool hasClosedOutput() const override { return m_output.reading < 0; }

    void closeInput() override { closeEnd(m_input.writing); }

    bool hasEnded() const override
    {
        siginfo_t info{};
        return m_id == 0 || waitid(P_PID, m_id, &info, WEXITED | WNOHANG | WNOWAIT) != 0 || info.si_pid != 0;
    }

    Exit end() override
    {
        // Zero would stand for our own group.
        if (m_id == 0)
            return {};
        kill(-m_id, SIGKILL);
        kill(m_id, SIGKILL);
        int status = 0;
        while (waitpid(m_id, &status, 0) < 0 && errno == EINTR) {
        }
        m_id = 0;
        return WIFSIGNALED(status) ? Exit{true, WTERMSIG(status)} : Exit{false, WEXITSTATUS(status)};
    }

private:
    /// Returns only if it fails, with the reason. It runs after a fork, so it must not allocate.
    int becomeProgram(const std::vector<char*>& arguments, const std::string& folder,
                      const std::vector<int>& others) const
    {
        dup2(m_input.reading, STDIN_FILENO);
        dup2(m_output.writing, STDOUT_FILENO);
        dup2(m_errors.writing, STDERR_FILENO);
        for (const int descriptor : others)
            fcntl(descriptor, F_SETFD, FD_CLOEXEC);
        // A group of its own lets its children be ended with it.
        setpgid(0, 0);
        unblockSignals();
        if (chdir(folder.c_str()) == 0)
            execvp(arguments[0], arguments.data());
        return errno;
    }

    Pipe m_input;
    Pipe m_output;
    Pipe m_errors;
    pid_t m_id = 0;
};

} // namespace

std::unique_ptr<PipedProcess> PipedProcess::start(const std::vector<std::string>& command,
                                                  const std::string& folder)
{
    return std::make_unique<SpawnedProcess>(command, folder);
}

void startHelper(QProcess& process)
{
    process.setChildProcessModifier(unblockSignals);
    process.start();
}

void startDependent(QProcess& process)
{
    process.setChildProcessModifier([] {
        setpgid(0, 0);
        prctl(PR_SET_PDEATHSIG, SIGTERM);
    });
    process.start();
}

void askToStop(QProcess& process)
{
    process.terminate();
}

std::string crashCause(int exitCode)
{
    return "signal " + std::to_string(exitCode) + (exitCode == SIGKILL ? ", perhaps for want of memory" : "");
}

} // namespace tilewright::platform
