#include "core/io/compression.h"

#define ZLIB_CONST
#include <zlib.h>
#include <zstd.h>

#include <memory>
#include <new>

namespace tilewright {
namespace {

int windowBitsFor(Compression method)
{
    constexpr int gzipWrapper = 16;
    return MAX_WBITS + (method == Compression::Gzip ? gzipWrapper : 0);
}

void attach(z_stream& stream, std::string_view input, std::string& output)
{
    stream.next_in = reinterpret_cast<const Bytef*>(std::to_address(input.begin()));
    stream.avail_in = static_cast<uInt>(input.size());
    stream.next_out = reinterpret_cast<Bytef*>(output.data());
    stream.avail_out = static_cast<uInt>(output.size());
}

} // namespace

std::string compressed(std::string_view bytes, Compression method)
{
    std::string packed;
    if (method == Compression::Zstd) {
        packed.resize(ZSTD_compressBound(bytes.size()));
        const size_t size = ZSTD_compress(packed.data(), packed.size(), bytes.data(), bytes.size(), 0);
        if (ZSTD_isError(size) != 0)
            throw std::bad_alloc();
        packed.resize(size);
        return packed;
    }
    constexpr int memoryLevel = 8;
    z_stream stream{};
    if (deflateInit2(&stream, Z_DEFAULT_COMPRESSION, Z_DEFLATED, windowBitsFor(method), memoryLevel,
                     Z_DEFAULT_STRATEGY) != Z_OK)
        throw std::bad_alloc();
    packed.resize(deflateBound(&stream, bytes.size()));
    attach(stream, bytes, packed);
    deflate(&stream, Z_FINISH);
    packed.resize(stream.total_out);
    deflateEnd(&stream);
    return packed;
}

std::optional<std::string> decompressed(std::string_view bytes, Compression method, size_t size)
{
    std::string plain(size, '\0');
    bool whole = false;
    if (method == Compression::Zstd) {
        whole = ZSTD_decompress(plain.data(), size, bytes.data(), bytes.size()) == size;
    } else {
        z_stream stream{};
        if (inflateInit2(&stream, windowBitsFor(method)) != Z_OK)
            throw std::bad_alloc();
        attach(stream, bytes, plain);
        whole = inflate(&stream, Z_FINISH) == Z_STREAM_END && stream.total_out == size;
        inflateEnd(&stream);
    }
    return whole ? std::optional(std::move(plain)) : std::nullopt;
}

} // namespace tilewright
