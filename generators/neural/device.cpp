#include "generators/neural/device.h"

#include "core/error.h"
#include "core/text.h"

namespace tilewright::neural {
namespace {

bool torchSeesGpu()
{
    return torchFunction<decltype(tilewrightCudaAvailable)>("tilewrightCudaAvailable")();
}

bool cudaIsUsable()
{
    std::error_code missing;
    if (!std::filesystem::exists("/dev/nvidiactl", missing))
        return false;
    try {
        return torchSeesGpu();
    } catch (const InputError&) {
        // A build without the module has only the CPU.
        return false;
    }
}

} // namespace

bool meansCuda(std::string_view device, bool training)
{
    if (device == "auto")
        return training && cudaIsUsable();
    if (device == "cpu" || device == "libtorch-cpu")
        return false;
    if (device != "cuda")
        throw InputError("{}", unknownName("device", device, {"auto", "cpu", "cuda", "libtorch-cpu"}));
    if (!torchSeesGpu())
        throw InputError("device cuda: LibTorch sees no GPU. Either it was built without CUDA, as Debian's "
                         "is, or there is no NVIDIA driver");
    return true;
}

} // namespace tilewright::neural
