#include "core/io/lineprocess.h"

#include "core/error.h"
#include "core/platform/processes.h"
#include "core/stopwatch.h"
#include "core/text.h"

#include <system_error>
#include <thread>

namespace tilewright {
namespace {

constexpr size_t longestAnswer = size_t{4} << 20;
constexpr size_t keptErrorBytes = 300;
constexpr std::chrono::milliseconds timeBetweenLooks{20};

/// Gives a program a moment to end by itself.
bool endsSoon(const platform::PipedProcess& process)
{
    constexpr double patienceSeconds = 0.1;
    for (const Stopwatch watch; !process.hasEnded();
         std::this_thread::sleep_for(std::chrono::milliseconds(1))) {
        if (watch.seconds() > patienceSeconds)
            return false;
    }
    return true;
}

} // namespace

LineProcess::LineProcess(const OutsideProgram& program)
{
    if (!program.isAgreedTo()) {
        throw InputError("the game wants to run the program {} in {}, and you have not agreed to it as it is "
                         "now. If you trust it, add --allow-checker, or choose Game > Allow the Checker in "
                         "the studio",
                         program.commandLine(), program.folder);
    }
    try {
        m_process = platform::PipedProcess::start(program.command, program.folder);
    } catch (const std::system_error& error) {
        throw InputError("cannot start {} in {}: {}", program.commandLine(), program.folder,
                         error.code().message());
    }
}

LineProcess::~LineProcess()
{
    m_process->closeInput();
    endsSoon(*m_process);
}

std::optional<std::string> LineProcess::ask(std::string_view line, double seconds,
                                            const std::stop_token& stop)
{
    const std::string whole = std::string(line) + '\n';
    // A stray line would pass for the answer to this question, and shift all later ones.
    const auto requireSilence = [this] {
        if (!trimmed(m_received).empty())
            throw Failure(
                "gave more than one line for one question; anything else belongs on its error output");
        m_received.clear();
    };
    exchange({}, {});
    requireSilence();
    std::string_view unsent = whole;
    for (const Stopwatch watch; m_received.find('\n') == std::string::npos;) {
        if (stop.stop_requested()) {
            m_process->end();
            return std::nullopt;
        }
        if (m_process->hasClosedOutput())
            throw Failure(describeEnd());
        if (m_received.size() > longestAnswer)
            throw Failure(fmt::format("gave an answer of more than {} MB", longestAnswer >> 20));
        if (watch.seconds() > seconds) {
            m_process->end();
            throw Failure(fmt::format("did not answer within {} s; it must end each answer with a line "
                                      "break, and flush it{}",
                                      formatNumber(seconds), lastWords()));
        }
        unsent = exchange(unsent, timeBetweenLooks);
    }
    const size_t length = m_received.find('\n');
    std::string answer = m_received.substr(0, length);
    m_received.erase(0, length + 1);
    requireSilence();
    return answer;
}

std::string_view LineProcess::exchange(std::string_view unsent, std::chrono::milliseconds patience)
{
    m_process->exchange(unsent, m_received, m_recentErrors, patience);
    m_recentErrors.erase(0, m_recentErrors.size() - std::min(m_recentErrors.size(), keptErrorBytes));
    return unsent;
}

std::string LineProcess::describeEnd()
{
    const bool byItself = endsSoon(*m_process);
    const platform::Exit exit = m_process->end();
    exchange({}, {});
    if (!byItself)
        return "closed its output without an answer" + lastWords();
    if (exit.crashed)
        return fmt::format("crashed with {}{}", platform::crashCause(exit.code), lastWords());
    return fmt::format("ended with exit code {} and no answer{}", exit.code, lastWords());
}

std::string LineProcess::lastWords() const
{
    const std::string_view text = trimmed(m_recentErrors);
    return text.empty() ? "" : "; it last said: " + singleLine(text.substr(text.rfind('\n') + 1));
}

} // namespace tilewright
