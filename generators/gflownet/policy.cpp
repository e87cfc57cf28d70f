#include "generators/gflownet/policy.h"

#include "core/error.h"
#include "core/io/installation.h"
#include "core/text.h"
#include "generators/gflownet/cpu/cpupolicy.h"
#include "generators/gflownet/torch/torchmodule.h"

namespace tilewright::gflownet {
namespace {

const TorchModule& torchModule()
{
    return *reinterpret_cast<decltype(&tilewrightGFlowNetModule)>(
        moduleFunction("torch", "tilewrightGFlowNetModule"))();
}

bool cudaIsUsable()
{
    std::error_code missing;
    if (!std::filesystem::exists("/dev/nvidiactl", missing))
        return false;
    try {
        return torchModule().cudaAvailable();
    } catch (const InputError&) {
        // A build without the module has only the CPU.
        return false;
    }
}

} // namespace

std::unique_ptr<Policy> makePolicy(const PolicyLayout& layout, std::string_view device, Purpose purpose,
                                   int threads)
{
    if (device == "auto")
        device = purpose == Purpose::Training && cudaIsUsable() ? "cuda" : "cpu";
    if (device == "cpu")
        return std::make_unique<CpuPolicy>(layout, bestKernels());
    if (device != "cuda" && device != "libtorch-cpu")
        throw InputError("{}", unknownName("device", device, {"auto", "cpu", "cuda", "libtorch-cpu"}));
    if (device == "cuda" && !torchModule().cudaAvailable())
        throw InputError("device cuda: LibTorch sees no GPU. Either it was built without CUDA, as Debian's "
                         "is, or there is no NVIDIA driver");
    return torchModule().makePolicy(layout, device == "cuda", threads);
}

} // namespace tilewright::gflownet
