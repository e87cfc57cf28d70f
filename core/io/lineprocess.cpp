#include "core/io/lineprocess.h"

#include "core/error.h"
#include "core/stopwatch.h"
#include "core/text.h"

#include <array>
#include <csignal>
#include <cstring>
#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/wait.h>
#include <thread>
#include <unistd.h>
#include <utility>

namespace tilewright {
namespace {

constexpr size_t longestAnswer = size_t{4} << 20;
constexpr size_t keptErrorBytes = 300;
constexpr int millisecondsBetweenLooks = 20;

void closeEnd(int& descriptor)
{
    if (descriptor >= 0)
        close(std::exchange(descriptor, -1));
}

/// Appends what there is to read now, and closes the descriptor at the end of its data.
void readInto(std::string& text, int& descriptor)
{
    std::array<char, 16384> block;
    const ssize_t count = descriptor < 0 ? -1 : read(descriptor, block.data(), block.size());
    if (count > 0)
        text.append(block.data(), count);
    else if (count == 0)
        closeEnd(descriptor);
}

bool hasEnded(pid_t id)
{
    siginfo_t info{};
    return waitid(P_PID, id, &info, WEXITED | WNOHANG | WNOWAIT) != 0 || info.si_pid != 0;
}

/// Gives a program a moment to end by itself.
bool endsSoon(pid_t id)
{
    constexpr double patienceSeconds = 0.1;
    for (const Stopwatch watch; !hasEnded(id); std::this_thread::sleep_for(std::chrono::milliseconds(1))) {
        if (watch.seconds() > patienceSeconds)
            return false;
    }
    return true;
}

} // namespace

LineProcess::Pipe::Pipe()
{
    std::array<int, 2> ends{};
    if (pipe2(ends.data(), O_CLOEXEC) != 0)
        throw InputError("cannot talk to another program: {}", std::generic_category().message(errno));
    reading = ends[0];
    writing = ends[1];
}

LineProcess::Pipe::~Pipe()
{
    closeEnd(reading);
    closeEnd(writing);
}

LineProcess::LineProcess(const OutsideProgram& program)
{
    if (!program.isAgreedTo()) {
        throw InputError("the game wants to run the program {} in {}, and you have not agreed to it as it is "
                         "now. If you trust it, add --allow-checker, or choose Game > Allow the Checker in "
                         "the studio",
                         program.commandLine(), program.folder);
    }
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, m_input.reading, STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&actions, m_output.writing, STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&actions, m_errors.writing, STDERR_FILENO);
    posix_spawn_file_actions_addclosefrom_np(&actions, STDERR_FILENO + 1);
    posix_spawn_file_actions_addchdir_np(&actions, program.folder.c_str());
    // A group of its own lets its children be ended with it. It must not inherit our blocked signals.
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    sigset_t none;
    sigemptyset(&none);
    posix_spawnattr_setsigmask(&attributes, &none);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGMASK);

    std::vector<std::string> words = program.command;
    std::vector<char*> arguments(words.size() + 1);
    for (size_t i = 0; i < words.size(); ++i)
        arguments[i] = words[i].data();
    const int error = posix_spawnp(&m_id, arguments[0], &actions, &attributes, arguments.data(), environ);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    if (error != 0)
        throw InputError("cannot start {} in {}: {}", program.commandLine(), program.folder,
                         std::generic_category().message(error));

    closeEnd(m_output.writing);
    closeEnd(m_errors.writing);
    for (const int descriptor : {m_input.writing, m_output.reading, m_errors.reading})
        fcntl(descriptor, F_SETFL, O_NONBLOCK);
}

LineProcess::~LineProcess()
{
    closeEnd(m_input.writing);
    if (m_id != 0) {
        endsSoon(m_id);
        end();
    }
}

std::optional<std::string> LineProcess::ask(std::string_view line, double seconds,
                                            const std::stop_token& stop)
{
    const std::string whole = std::string(line) + '\n';
    std::string_view unsent = whole;
    // A stray line would pass for the answer to this question, and shift all later ones.
    const auto requireSilence = [this] {
        if (!trimmed(m_received).empty())
            throw Failure(
                "gave more than one line for one question; anything else belongs on its error output");
        m_received.clear();
    };
    if (m_output.reading >= 0)
        readInto(m_received, m_output.reading);
    requireSilence();
    for (const Stopwatch watch; m_received.find('\n') == std::string::npos;) {
        if (stop.stop_requested()) {
            end();
            return std::nullopt;
        }
        if (m_output.reading < 0)
            throw Failure(describeEnd());
        if (m_received.size() > longestAnswer)
            throw Failure(fmt::format("gave an answer of more than {} MB", longestAnswer >> 20));
        if (watch.seconds() > seconds) {
            end();
            throw Failure(fmt::format("did not answer within {} s; it must end each answer with a line "
                                      "break, and flush it{}",
                                      formatNumber(seconds), lastWords()));
        }
        std::array<pollfd, 3> ends{{{unsent.empty() ? -1 : m_input.writing, POLLOUT},
                                    {m_output.reading, POLLIN},
                                    {m_errors.reading, POLLIN}}};
        poll(ends.data(), ends.size(), millisecondsBetweenLooks);
        if (ends[0].revents != 0)
            unsent.remove_prefix(std::max<ssize_t>(0, write(m_input.writing, unsent.data(), unsent.size())));
        if (ends[1].revents != 0)
            readInto(m_received, m_output.reading);
        if (ends[2].revents != 0)
            readErrors();
    }
    const size_t length = m_received.find('\n');
    std::string answer = m_received.substr(0, length);
    m_received.erase(0, length + 1);
    requireSilence();
    return answer;
}

void LineProcess::readErrors()
{
    readInto(m_recentErrors, m_errors.reading);
    m_recentErrors.erase(0, m_recentErrors.size() - std::min(m_recentErrors.size(), keptErrorBytes));
}

std::string LineProcess::describeEnd()
{
    const bool byItself = endsSoon(m_id);
    const int status = end();
    readErrors();
    if (!byItself)
        return "closed its output without an answer" + lastWords();
    if (WIFSIGNALED(status))
        return fmt::format("crashed with signal {}{}", WTERMSIG(status), lastWords());
    return fmt::format("ended with exit code {} and no answer{}", WEXITSTATUS(status), lastWords());
}

std::string LineProcess::lastWords() const
{
    const std::string_view text = trimmed(m_recentErrors);
    return text.empty() ? "" : "; it last said: " + singleLine(text.substr(text.rfind('\n') + 1));
}

int LineProcess::end()
{
    int status = 0;
    // Zero would stand for our own group.
    if (m_id == 0)
        return status;
    kill(-m_id, SIGKILL);
    kill(m_id, SIGKILL);
    while (waitpid(m_id, &status, 0) < 0 && errno == EINTR) {
    }
    m_id = 0;
    return status;
}

} // namespace tilewright
