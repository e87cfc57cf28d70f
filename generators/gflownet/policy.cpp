#include "generators/gflownet/policy.h"

#include "generators/gflownet/cpu/cpupolicy.h"
#include "generators/gflownet/torch/torchmodule.h"
#include "generators/neural/device.h"

namespace tilewright::gflownet {
namespace {

const TorchModule& torchModule()
{
    return *neural::torchFunction<decltype(tilewrightGFlowNetModule)>("tilewrightGFlowNetModule")();
}

} // namespace

std::unique_ptr<Policy> makePolicy(const PolicyLayout& layout, std::string_view device, Purpose purpose,
                                   int threads)
{
    const bool cuda = neural::meansCuda(device, purpose == Purpose::Training);
    if (!cuda && device != "libtorch-cpu")
        return std::make_unique<CpuPolicy>(layout, bestKernels());
    return torchModule().makePolicy(layout, cuda, threads);
}

} // namespace tilewright::gflownet
