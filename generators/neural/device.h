#pragma once

#include "core/io/installation.h"

#include <functional>

namespace tilewright::neural {

/// Where a network computes.
struct Device
{
    bool cuda = false;
    /// What a training step took in the trial that chose this device. Zero if there was none.
    double secondsOnCpu = 0;
    double secondsOnGpu = 0;

    /// What to add to the device's name, such as ", chosen by a trial: ...". Empty if there was no trial.
    std::string reason() const;
};

/// Gives the seconds that a training step takes on a device. It may throw if the device cannot take it.
using StepTimer = std::function<double(Device)>;

/// The faster of the CPU and the GPU.
Device deviceByTrial(const StepTimer& secondsOn);

/// The device to train on. For "auto", on a machine with a usable GPU, a trial decides. Throws as meansCuda.
Device deviceForTraining(std::string_view device, const StepTimer& secondsOn);

/// Whether a --device may mean the GPU. "auto" may for training only: sampling would not repay its start.
/// Throws InputError for an unknown name, and if there is no GPU for "cuda" or for a Slurm job that has one.
bool meansCuda(std::string_view device, bool training);

/// Throws InputError, which says what can be done without the module.
void* torchAddress(const char* function);

/// A function of the LibTorch module, which is loaded on demand because it is slow to start and large. Throws
/// InputError.
template <typename Function>
Function* torchFunction(const char* name)
{
    return reinterpret_cast<Function*>(torchAddress(name));
}

extern "C" [[gnu::visibility("default")]] bool tilewrightCudaAvailable();

} // namespace tilewright::neural
