#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string_view>

namespace tilewright {

class TensorFile;

// Results that are slow to make and can be made again, in the user's cache folder. A cache that is missing,
// damaged or unwritable only costs time, so nothing here throws.

/// A name for the result of some work: `recipe` must hold all that the result depends on.
std::string cacheKey(std::string_view kind, std::string_view recipe);

std::optional<TensorFile> readCached(const std::string& key);

/// Also drops the files that were used longest ago, once the cache is over its size.
void writeCached(const std::string& key, const TensorFile& file);

} // namespace tilewright
