#include "core/platform/system.h"

#include "core/platform/windows/win32.h"

#include <QSettings>
#include <QStandardPaths>

namespace tilewright::platform {
namespace {

constexpr int nicenessBelowNormal = 3;
constexpr int nicenessLowest = 15;

} // namespace

std::filesystem::path runningProgram()
{
    constexpr DWORD longestPath = 32768;
    std::wstring name(longestPath, 0);
    name.resize(GetModuleFileNameW(nullptr, name.data(), longestPath));
    return name;
}

std::string programFileName(std::string_view name)
{
    return std::string(name) + ".exe";
}

std::string moduleFileName(std::string_view name)
{
    return "lib" + std::string(name) + ".dll";
}

void* loadedFunction(const char* /*name*/)
{
    // Windows looks functions up only in a library that is named.
    return nullptr;
}

std::optional<std::uint64_t> memoryLimit()
{
    JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits{};
    const bool isLimited = QueryInformationJobObject(nullptr, JobObjectExtendedLimitInformation, &limits,
                                                     sizeof limits, nullptr) &&
                           (limits.BasicLimitInformation.LimitFlags & JOB_OBJECT_LIMIT_PROCESS_MEMORY) != 0;
    return isLimited ? std::optional<std::uint64_t>(limits.ProcessMemoryLimit) : std::nullopt;
}

std::string processorName()
{
    const QSettings processor(R"(HKEY_LOCAL_MACHINE\HARDWARE\DESCRIPTION\System\CentralProcessor\0)",
                              QSettings::NativeFormat);
    return processor.value("ProcessorNameString").toString().trimmed().toStdString();
}

std::uint64_t installedMemory()
{
    MEMORYSTATUSEX status{.dwLength = sizeof status};
    GlobalMemoryStatusEx(&status);
    return status.ullTotalPhys;
}

// Only LibTorch would use a GPU, and the build for Windows has none.
bool hasNvidiaDriver()
{
    return false;
}

std::vector<std::string> nvidiaGpuNames()
{
    return {};
}

int niceness()
{
    const int priority = GetThreadPriority(GetCurrentThread());
    return priority <= THREAD_PRIORITY_LOWEST ? nicenessLowest : priority < 0 ? nicenessBelowNormal : 0;
}

void setNiceness(int value)
{
    if (value > 0)
        SetThreadPriority(GetCurrentThread(),
                          value >= nicenessLowest ? THREAD_PRIORITY_LOWEST : THREAD_PRIORITY_BELOW_NORMAL);
}

void keepUserFilesIn(const std::filesystem::path& folder)
{
    // Windows does not let a program move its standard folders, but Qt has a second set of them.
    QStandardPaths::setTestModeEnabled(true);
    QSettings::setDefaultFormat(QSettings::IniFormat);
    QSettings::setPath(QSettings::IniFormat, QSettings::UserScope, QString::fromStdWString(folder.native()));
}

bool hasDisplay()
{
    return true;
}

const char* windowlessQtPlatform()
{
    // Here "offscreen" knows none of the system's fonts.
    return "windows";
}

} // namespace tilewright::platform
