#include "generators/neural/device.h"

#include "core/error.h"
#include "core/platform/system.h"
#include "core/text.h"

#include <QtGlobal>

namespace tilewright::neural {
namespace {

bool torchSeesGpu()
{
    return torchFunction<decltype(tilewrightCudaAvailable)>("tilewrightCudaAvailable")();
}

bool cudaIsUsable()
{
    if (!platform::hasNvidiaDriver())
        return false;
    try {
        return torchSeesGpu();
    } catch (const InputError&) {
        // A build without the module has only the CPU.
        return false;
    }
}

bool slurmGaveGpu()
{
    return qEnvironmentVariableIntValue("SLURM_GPUS_ON_NODE") > 0 ||
           !qEnvironmentVariableIsEmpty("SLURM_JOB_GPUS");
}

constexpr std::string_view noGpu =
    "LibTorch sees no GPU. Either it was built without CUDA, as Debian's is, or there is no NVIDIA driver";

} // namespace

void* torchAddress(const char* function)
{
    try {
        return moduleFunction("torch", function);
    } catch (const InputError& error) {
        throw InputError(
            "this needs LibTorch, and {}. All methods but cvae, gan, autoencoder and toadgan work "
            "without it, on the CPU",
            error.what());
    }
}

std::string Device::reason() const
{
    if (secondsOnCpu == 0)
        return {};
    const std::string onGpu = std::isfinite(secondsOnGpu)
                                  ? fmt::format("{:.0f} ms on the GPU", 1000 * secondsOnGpu)
                                  : "the GPU could not take it";
    return fmt::format(", chosen by a trial: a step took {:.0f} ms on the CPU, and {}", 1000 * secondsOnCpu,
                       onGpu);
}

Device deviceByTrial(const StepTimer& secondsOn)
{
    Device chosen{.secondsOnCpu = secondsOn({.cuda = false})};
    try {
        chosen.secondsOnGpu = secondsOn({.cuda = true});
    } catch (const std::exception&) {
        // Such as a GPU whose memory is full. The reason says so.
        chosen.secondsOnGpu = std::numeric_limits<double>::infinity();
    }
    chosen.cuda = chosen.secondsOnGpu < chosen.secondsOnCpu;
    return chosen;
}

Device deviceForTraining(std::string_view device, const StepTimer& secondsOn)
{
    const bool cuda = meansCuda(device, true);
    return cuda && device == "auto" ? deviceByTrial(secondsOn) : Device{cuda};
}

bool meansCuda(std::string_view device, bool training)
{
    if (device == "auto") {
        const bool usable = training && cudaIsUsable();
        if (training && !usable && slurmGaveGpu())
            throw InputError("Slurm gave this job a GPU, but {}. To leave it idle, add --device cpu", noGpu);
        return usable;
    }
    if (device == "cpu" || device == "libtorch-cpu")
        return false;
    if (device != "cuda")
        throw InputError("{}", unknownName("device", device, {"auto", "cpu", "cuda", "libtorch-cpu"}));
    if (!torchSeesGpu())
        throw InputError("device cuda: {}", noGpu);
    return true;
}

} // namespace tilewright::neural
