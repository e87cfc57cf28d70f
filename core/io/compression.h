#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace tilewright {

enum class Compression { Zlib, Gzip, Zstd };

std::string compressed(std::string_view bytes, Compression method);

/// Nothing unless the data is whole and comes to exactly `size` bytes. No more than that is ever unpacked.
std::optional<std::string> decompressed(std::string_view bytes, Compression method, size_t size);

} // namespace tilewright
