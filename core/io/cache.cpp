#include "core/io/cache.h"

#include "core/error.h"
#include "core/io/files.h"
#include "core/io/tensorfile.h"

#include <QCryptographicHash>
#include <QDateTime>
#include <QDir>
#include <QStandardPaths>

namespace tilewright {
namespace {

constexpr qint64 largestCache = qint64{256} << 20;
constexpr const char* extension = ".safetensors";

std::filesystem::path cacheFolder()
{
    return QDir(QStandardPaths::writableLocation(QStandardPaths::GenericCacheLocation) + "/tilewright")
        .filesystemPath();
}

void trim()
{
    qint64 total = 0;
    const QDir folder(cacheFolder());
    for (const QFileInfo& file : folder.entryInfoList({QString("*") + extension}, QDir::Files, QDir::Time)) {
        total += file.size();
        if (total > largestCache)
            QFile::remove(file.filePath());
    }
}

} // namespace

std::string cacheKey(std::string_view kind, std::string_view recipe)
{
    const QByteArray hash = QCryptographicHash::hash(QByteArrayView(recipe), QCryptographicHash::Sha256);
    return fmt::format("{}-{}", kind, hash.toHex().left(32).toStdString());
}

std::optional<TensorFile> readCached(const std::string& key)
{
    const std::filesystem::path path = cacheFolder() / (key + extension);
    try {
        TensorFile file = TensorFile::read(path);
        std::error_code unwritable;
        std::filesystem::last_write_time(path, std::filesystem::file_time_type::clock::now(), unwritable);
        return file;
    } catch (const InputError&) {
        return std::nullopt;
    }
}

void writeCached(const std::string& key, const TensorFile& file)
{
    try {
        createFolder(cacheFolder());
        file.write(cacheFolder() / (key + extension));
    } catch (const InputError&) {
        return;
    }
    trim();
}

} // namespace tilewright
