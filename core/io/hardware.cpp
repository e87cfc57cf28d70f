#include "core/io/hardware.h"

#include "core/text.h"

#include <QSysInfo>
#include <QThread>

#include <filesystem>
#include <fstream>

namespace tilewright {
namespace {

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

/// These decide how the networks' arithmetic rounds.
std::string vectorInstructions()
{
    if (const QByteArray forced = qgetenv("TILEWRIGHT_ISA"); !forced.isEmpty())
        return forced.toStdString();
    const std::string flags = procValue("/proc/cpuinfo", "flags");
    const auto has = [&flags](const char* flag) { return flags.find(flag) != std::string::npos; };
    return has("avx512dq") ? "avx512" : has("avx2") ? "avx2" : "baseline";
}

std::string gpuNames()
{
    std::vector<std::string> names;
    std::error_code missing;
    for (const auto& gpu : std::filesystem::directory_iterator("/proc/driver/nvidia/gpus", missing))
        names.push_back(procValue(gpu.path() / "information", "Model"));
    return names.empty() ? "none" : join(names);
}

} // namespace

std::map<std::string, std::string> describeHardware()
{
    return {
        {"host", QSysInfo::machineHostName().toStdString()},
        {"system", (QSysInfo::prettyProductName() + ", " + QSysInfo::currentCpuArchitecture()).toStdString()},
        {"processor", procValue("/proc/cpuinfo", "model name")},
        {"instructions", vectorInstructions()},
        {"cores", std::to_string(QThread::idealThreadCount())},
        {"memory", procValue("/proc/meminfo", "MemTotal")},
        {"gpus", gpuNames()}};
}

} // namespace tilewright
