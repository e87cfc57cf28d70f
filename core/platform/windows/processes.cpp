#include "core/platform/processes.h"

#include "core/platform/windows/win32.h"

#include <QDir>
#include <QProcess>
#include <QStandardPaths>

#include <fmt/format.h>

#include <array>
#include <system_error>

namespace tilewright::platform {
namespace {

[[noreturn]] void throwLastError()
{
    throw std::system_error(static_cast<int>(GetLastError()), std::system_category());
}

/// Closing it, as the end of this process does, ends every process in it.
Handle newJob()
{
    Handle job(CreateJobObjectW(nullptr, nullptr));
    JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits{};
    limits.BasicLimitInformation.LimitFlags = JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE;
    SetInformationJobObject(job.get(), JobObjectExtendedLimitInformation, &limits, sizeof limits);
    return job;
}

/// As the C runtime splits it again: backslashes count double, but only before a quotation mark.
std::wstring quotedArgument(const std::wstring& word)
{
    std::wstring text = L"\"";
    size_t backslashes = 0;
    for (const wchar_t letter : word) {
        if (letter == L'"')
            text.append(backslashes + 1, L'\\');
        backslashes = letter == L'\\' ? backslashes + 1 : 0;
        text += letter;
    }
    return text.append(backslashes, L'\\') + L'"';
}

/// As on other systems: a bare name is on the PATH, and any other starts from the folder.
std::wstring programFile(const std::string& word, const std::string& folder)
{
    const QString name = QDir::fromNativeSeparators(QString::fromStdString(word));
    const QString found = QStandardPaths::findExecutable(
        name.contains('/') ? QDir(QString::fromStdString(folder)).absoluteFilePath(name) : name);
    if (found.isEmpty())
        throw std::system_error(std::make_error_code(std::errc::no_such_file_or_directory));
    return QDir::toNativeSeparators(found).toStdWString();
}

struct Pipe
{
    Pipe()
    {
        constexpr DWORD capacity = 1 << 16;
        std::array<HANDLE, 2> ends{};
        if (!CreatePipe(&ends[0], &ends[1], nullptr, capacity))
            throwLastError();
        reading.reset(ends[0]);
        writing.reset(ends[1]);
    }

    /// Appends what there is to read now, and closes the pipe at the end of its data. False if nothing
    /// changed.
    bool readInto(std::string& text)
    {
        DWORD count = 0;
        if (!reading)
            return false;
        if (!PeekNamedPipe(reading.get(), nullptr, 0, nullptr, &count, nullptr)) {
            reading.reset();
            return true;
        }
        std::string block(count, 0);
        if (count == 0 || !ReadFile(reading.get(), block.data(), count, &count, nullptr))
            return false;
        text.append(block, 0, count);
        return true;
    }

    Handle reading;
    Handle writing;
};

/// The handles that a new process gets. Without such a list, checkers that start at once would hold each
/// other's pipes open.
class Inheritance
{
public:
    explicit Inheritance(const std::array<HANDLE, 3>& handles) : m_handles(handles)
    {
        for (HANDLE handle : m_handles)
            SetHandleInformation(handle, HANDLE_FLAG_INHERIT, HANDLE_FLAG_INHERIT);
        SIZE_T size = 0;
        InitializeProcThreadAttributeList(nullptr, 1, 0, &size);
        m_storage.resize(size);
        InitializeProcThreadAttributeList(list(), 1, 0, &size);
        UpdateProcThreadAttribute(list(), 0, PROC_THREAD_ATTRIBUTE_HANDLE_LIST, m_handles.data(),
                                  sizeof m_handles, nullptr, nullptr);
    }

    ~Inheritance() { DeleteProcThreadAttributeList(list()); }

    LPPROC_THREAD_ATTRIBUTE_LIST list()
    {
        return reinterpret_cast<LPPROC_THREAD_ATTRIBUTE_LIST>(m_storage.data());
    }

private:
    std::array<HANDLE, 3> m_handles;
    std::vector<std::byte> m_storage;
};

class CreatedProcess final : public PipedProcess
{
public:
    CreatedProcess(const std::vector<std::string>& command, const std::string& folder)
    {
        std::wstring line = quotedArgument(programFile(command.front(), folder));
        for (size_t i = 1; i < command.size(); ++i)
            line += L' ' + quotedArgument(QString::fromStdString(command[i]).toStdWString());

        Inheritance inheritance({m_input.reading.get(), m_output.writing.get(), m_errors.writing.get()});
        STARTUPINFOEXW start{{.cb = sizeof start,
                              .dwFlags = STARTF_USESTDHANDLES,
                              .hStdInput = m_input.reading.get(),
                              .hStdOutput = m_output.writing.get(),
                              .hStdError = m_errors.writing.get()},
                             inheritance.list()};
        PROCESS_INFORMATION started{};
        if (!CreateProcessW(nullptr, line.data(), nullptr, nullptr, TRUE,
                            CREATE_SUSPENDED | CREATE_NO_WINDOW | EXTENDED_STARTUPINFO_PRESENT, nullptr,
                            QString::fromStdString(folder).toStdWString().c_str(), &start.StartupInfo,
                            &started))
            throwLastError();
        m_process.reset(started.hProcess);
        const Handle thread(started.hThread);
        AssignProcessToJobObject(m_job.get(), m_process.get());
        ResumeThread(thread.get());

        m_output.writing.reset();
        m_errors.writing.reset();
        DWORD mode = PIPE_NOWAIT;
        SetNamedPipeHandleState(m_input.writing.get(), &mode, nullptr, nullptr);
    }

    ~CreatedProcess() override { end(); }

    void exchange(std::string_view& unsent, std::string& output, std::string& errors,
                  std::chrono::milliseconds patience) override
    {
        // Nothing can wait for such pipes. Sleeping takes a clock's tick, so a quick answer is awaited awake.
        constexpr auto awake = std::chrono::milliseconds(2);
        const auto start = std::chrono::steady_clock::now();
        for (;;) {
            const bool sent = send(unsent);
            const bool answered = m_output.readInto(output);
            const bool complained = m_errors.readInto(errors);
            const auto waited = std::chrono::steady_clock::now() - start;
            if (sent || answered || complained || waited >= patience)
                return;
            Sleep(waited < awake ? 0 : 1);
        }
    }

    bool hasClosedOutput() const override { return !m_output.reading; }

    void closeInput() override { m_input.writing.reset(); }

    bool hasEnded() const override { return WaitForSingleObject(m_process.get(), 0) != WAIT_TIMEOUT; }

    Exit end() override
    {
        TerminateJobObject(m_job.get(), 1);
        TerminateProcess(m_process.get(), 1);
        WaitForSingleObject(m_process.get(), INFINITE);
        DWORD code = 0;
        GetExitCodeProcess(m_process.get(), &code);
        return {.crashed = (code & ERROR_SEVERITY_ERROR) == ERROR_SEVERITY_ERROR,
                .code = static_cast<int>(code)};
    }

private:
    bool send(std::string_view& unsent) const
    {
        // A pipe that does not wait takes all of a write or none.
        constexpr size_t longestWrite = 4096;
        DWORD written = 0;
        if (!unsent.empty())
            WriteFile(m_input.writing.get(), unsent.data(),
                      static_cast<DWORD>(std::min(unsent.size(), longestWrite)), &written, nullptr);
        unsent.remove_prefix(written);
        return written > 0;
    }

    Pipe m_input;
    Pipe m_output;
    Pipe m_errors;
    Handle m_job = newJob();
    Handle m_process;
};

} // namespace

std::unique_ptr<PipedProcess> PipedProcess::start(const std::vector<std::string>& command,
                                                  const std::string& folder)
{
    return std::make_unique<CreatedProcess>(command, folder);
}

void startHelper(QProcess& process)
{
    process.start();
}

void startDependent(QProcess& process)
{
    static const Handle dependents = newJob();
    process.setCreateProcessArgumentsModifier(
        [](QProcess::CreateProcessArguments* arguments) { arguments->flags |= CREATE_NEW_PROCESS_GROUP; });
    process.start();
    if (const Handle started(OpenProcess(PROCESS_SET_QUOTA | PROCESS_TERMINATE, FALSE,
                                         static_cast<DWORD>(process.processId())));
        started)
        AssignProcessToJobObject(dependents.get(), started.get());
}

void askToStop(QProcess& process)
{
    // The event reaches only a job that shares our console.
    if (GetConsoleWindow() == nullptr ||
        !GenerateConsoleCtrlEvent(CTRL_BREAK_EVENT, static_cast<DWORD>(process.processId())))
        process.kill();
}

std::string crashCause(int exitCode)
{
    return fmt::format("exception {:#x}", static_cast<DWORD>(exitCode));
}

} // namespace tilewright::platform
