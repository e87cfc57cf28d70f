#include "core/platform/console.h"

#include "core/platform/windows/win32.h"

#include <QString>

#include <fcntl.h>
#include <io.h>
#include <shellapi.h>

#include <mutex>

namespace tilewright::platform {
namespace {

HANDLE handleOf(std::FILE* stream)
{
    return reinterpret_cast<HANDLE>(_get_osfhandle(_fileno(stream)));
}

std::function<void(StopSignal)>& stopHandler()
{
    static std::function<void(StopSignal)> handler;
    return handler;
}

BOOL WINAPI onConsoleEvent(DWORD event)
{
    if (event != CTRL_C_EVENT && event != CTRL_BREAK_EVENT)
        return FALSE;
    // Each event comes on a new thread.
    static std::mutex mutex;
    const std::lock_guard lock(mutex);
    stopHandler()(event == CTRL_C_EVENT ? StopSignal::Interrupt : StopSignal::Terminate);
    return TRUE;
}

} // namespace

std::vector<std::string> startConsoleProgram(int /*argc*/, char** /*argv*/)
{
    for (std::FILE* stream : {stdin, stdout, stderr})
        _setmode(_fileno(stream), _O_BINARY);
    // The line of progress is redrawn with escape codes.
    if (DWORD mode = 0; GetConsoleMode(handleOf(stderr), &mode))
        SetConsoleMode(handleOf(stderr), mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING);

    // main() gets only the letters that the system's old code page has.
    int count = 0;
    wchar_t** wide = CommandLineToArgvW(GetCommandLineW(), &count);
    std::vector<std::string> words(count);
    for (int i = 0; i < count; ++i)
        words[i] = QString::fromWCharArray(wide[i]).toStdString();
    LocalFree(static_cast<void*>(wide));
    return words;
}

bool isTerminal(std::FILE* stream)
{
    DWORD mode = 0;
    return GetConsoleMode(handleOf(stream), &mode) != 0;
}

bool writeText(std::FILE* stream, std::string_view text)
{
    if (!isTerminal(stream))
        return std::fwrite(text.data(), 1, text.size(), stream) == text.size() && std::fflush(stream) == 0;
    const std::wstring wide = QString::fromUtf8(QByteArrayView(text)).toStdWString();
    DWORD written = 0;
    errno = EIO;
    return WriteConsoleW(handleOf(stream), wide.data(), static_cast<DWORD>(wide.size()), &written, nullptr) !=
           0;
}

void handleStopSignals(std::function<void(StopSignal)> handler)
{
    stopHandler() = std::move(handler);
    SetConsoleCtrlHandler(onConsoleEvent, TRUE);
}

} // namespace tilewright::platform
