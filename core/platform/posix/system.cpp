#include "core/platform/system.h"

#include "core/text.h"

#include <QByteArray>

#include <dlfcn.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>

namespace tilewright::platform {
namespace {

// On Linux each thread has a priority of its own.
constexpr id_t callingThread = 0;

/// The value of the first "key: value" line of a file in /proc.
std::string procValue(const std::filesystem::path& path, std::string_view key)
{
    std::ifstream file(path);
    for (std::string line; std::getline(file, line);) {
        const size_t colon = line.find(':');
        if (colon != std::string::npos && trimmed(std::string_view(line).substr(0, colon)) == key)
            return std::string(trimmed(std::string_view(line).substr(colon + 1)));
    }
    return {};
}

} // namespace

std::filesystem::path runningProgram()
{
    // Qt knows this only once an application object exists, which a library cannot ask for.
    std::error_code withoutProc;
    return std::filesystem::read_symlink("/proc/self/exe", withoutProc);
}

std::string programFileName(std::string_view name)
{
    return std::string(name);
}

std::string moduleFileName(std::string_view name)
{
    return "lib" + std::string(name) + ".so";
}

void* loadedFunction(const char* name)
{
    return dlsym(RTLD_DEFAULT, name);
}

std::optional<std::uint64_t> memoryLimit()
{
    rlim_t bytes = RLIM_INFINITY;
    for (const auto resource : {RLIMIT_AS, RLIMIT_DATA}) {
        if (rlimit limit{}; getrlimit(resource, &limit) == 0)
            bytes = std::min(bytes, limit.rlim_cur);
    }
    return bytes == RLIM_INFINITY ? std::nullopt : std::optional<std::uint64_t>(bytes);
}

std::string processorName()
{
    return procValue("/proc/cpuinfo", "model name");
}

std::uint64_t installedMemory()
{
    return static_cast<std::uint64_t>(sysconf(_SC_PHYS_PAGES)) * sysconf(_SC_PAGESIZE);
}

bool hasNvidiaDriver()
{
    std::error_code missing;
    return std::filesystem::exists("/dev/nvidiactl", missing);
}

std::vector<std::string> nvidiaGpuNames()
{
    std::vector<std::string> names;
    std::error_code missing;
    for (const auto& gpu : std::filesystem::directory_iterator("/proc/driver/nvidia/gpus", missing))
        names.push_back(procValue(gpu.path() / "information", "Model"));
    return names;
}

// Linux ignores QThread's priorities, but gives each thread a niceness.
int niceness()
{
    return getpriority(PRIO_PROCESS, callingThread);
}

void setNiceness(int value)
{
    setpriority(PRIO_PROCESS, callingThread, value);
}

void keepUserFilesIn(const std::filesystem::path& folder)
{
    qputenv("XDG_DATA_HOME", folder.c_str());
    qputenv("XDG_CONFIG_HOME", folder.c_str());
}

bool hasDisplay()
{
    return !qEnvironmentVariableIsEmpty("DISPLAY") || !qEnvironmentVariableIsEmpty("WAYLAND_DISPLAY");
}

const char* windowlessQtPlatform()
{
    return "offscreen";
}

} // namespace tilewright::platform
