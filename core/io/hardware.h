#pragma once

#include <map>
#include <string>

namespace tilewright {

/// This machine's host name, system, processor, vector instructions, cores, memory and NVIDIA GPUs.
std::map<std::string, std::string> describeHardware();

} // namespace tilewright
