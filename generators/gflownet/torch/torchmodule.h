#pragma once

#include "generators/gflownet/policy.h"

namespace tilewright::gflownet {

/// What the LibTorch module offers. It is loaded on demand, because LibTorch is slow to start and large.
struct TorchModule
{
    bool (*cudaAvailable)();
    std::unique_ptr<Policy> (*makePolicy)(const PolicyLayout& layout, bool cuda, int threads);
};

extern "C" [[gnu::visibility("default")]] const TorchModule* tilewrightGFlowNetModule();

} // namespace tilewright::gflownet
