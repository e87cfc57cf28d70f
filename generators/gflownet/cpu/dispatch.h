#pragma once

#include "generators/gflownet/cpu/kernels.h"

#include <vector>

namespace tilewright::gflownet {

/// The kernels that this processor can run, slowest first.
std::vector<const Kernels*> supportedKernels();

/// The fastest of them, or those that TILEWRIGHT_ISA names. Throws InputError if it names none of them.
const Kernels& bestKernels();

} // namespace tilewright::gflownet
