#include "core/io/hardware.h"

#include "core/platform/system.h"
#include "core/text.h"

#include <QSysInfo>
#include <QThread>

#include <fmt/format.h>

namespace tilewright {
namespace {

/// These decide how the networks' arithmetic rounds.
std::string vectorInstructions()
{
    if (const QByteArray forced = qgetenv("TILEWRIGHT_ISA"); !forced.isEmpty())
        return forced.toStdString();
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx512dq"))
        return "avx512";
    if (__builtin_cpu_supports("avx2"))
        return "avx2";
#endif
    return "baseline";
}

std::string gpuNames()
{
    const std::vector<std::string> names = platform::nvidiaGpuNames();
    return names.empty() ? "none" : join(names);
}

} // namespace

std::map<std::string, std::string> describeHardware()
{
    return {
        {"host", QSysInfo::machineHostName().toStdString()},
        {"system", (QSysInfo::prettyProductName() + ", " + QSysInfo::currentCpuArchitecture()).toStdString()},
        {"processor", platform::processorName()},
        {"instructions", vectorInstructions()},
        {"cores", std::to_string(QThread::idealThreadCount())},
        {"memory", fmt::format("{} kB", platform::installedMemory() >> 10)},
        {"gpus", gpuNames()}};
}

} // namespace tilewright
