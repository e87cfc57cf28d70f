#pragma once

#include <string>

namespace tilewright {

/// Of a title such as "3 playable: pushes=4", the number alone. Any other is returned as it is.
std::string withoutVerdict(const std::string& title);

} // namespace tilewright
