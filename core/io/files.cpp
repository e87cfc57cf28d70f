#include "core/io/files.h"

#include "core/error.h"
#include "core/io/textencoding.h"
#include "core/platform/paths.h"
#include "core/text.h"

#include <QCryptographicHash>
#include <QFile>
#include <QSaveFile>

namespace tilewright {
namespace {

void refuseFolder(const std::filesystem::path& path)
{
    std::error_code missing;
    if (std::filesystem::is_directory(path, missing))
        throw InputError("{}: this is a folder, not a file", path.string());
}

} // namespace

std::string extensionOf(const std::filesystem::path& path)
{
    return lowerCase(path.extension().string());
}

std::string displayName(const std::filesystem::path& path)
{
    return path == "-" ? "standard input" : path.string();
}

std::string readBytes(const std::filesystem::path& path, size_t limit)
{
    if (path.empty())
        throw InputError("a file name is empty");
    refuseFolder(path);
    QFile file(path);
    const auto unreadable = [&] {
        return InputError("{}: cannot read: {}", displayName(path), file.errorString().toStdString());
    };
    // By its descriptor, since on Windows Qt takes the end of a FILE* pipe for an error.
    constexpr int standardInput = 0;
    if (!(path == "-" ? file.open(standardInput, QIODevice::ReadOnly) : file.open(QIODevice::ReadOnly)))
        throw unreadable();

    // Pipes have no size, so the limit is checked as the bytes come.
    std::string bytes;
    bytes.reserve(std::min<size_t>(file.size(), limit));
    while (std::max<size_t>(bytes.size(), file.size()) <= limit) {
        const QByteArray block = file.read(1 << 20);
        if (file.error() != QFile::NoError)
            throw unreadable();
        if (block.isEmpty())
            return bytes;
        bytes.append(block.constData(), block.size());
    }
    throw InputError("{}: the file is larger than the limit of {} MB", displayName(path), limit >> 20);
}

std::string decodeText(std::string_view bytes, std::string_view fileName)
{
    return decodeBytes(std::string(bytes), fileName).text;
}

std::filesystem::path linkedFile(const std::filesystem::path& from, std::string_view name)
{
    std::string relative(name);
    std::ranges::replace(relative, '\\', '/');
    std::filesystem::path path = platform::normalPath(from.parent_path() / relative);
    std::error_code missing;
    if (!std::filesystem::is_regular_file(path, missing))
        throw InputError("there is no file {}", singleLine(path.string()));
    return path;
}

std::string digestOfFiles(const std::vector<std::string>& files)
{
    QCryptographicHash all(QCryptographicHash::Sha256);
    for (const std::string& file : files)
        all.addData(QCryptographicHash::hash(QByteArrayView(readBytes(file, largestTextFile)),
                                             QCryptographicHash::Sha256));
    return all.result().toHex().toStdString();
}

bool isYamlFile(const std::filesystem::path& path)
{
    return extensionOf(path) == ".yaml" || extensionOf(path) == ".yml";
}

std::string readText(const std::filesystem::path& path, size_t limit)
{
    return decodeBytes(readBytes(path, limit), displayName(path)).text;
}

AtomicFile::AtomicFile(std::filesystem::path path) : m_path(std::move(path))
{
    refuseFolder(m_path);
    std::error_code missing;
    if (std::filesystem::is_other(m_path, missing))
        m_file = std::make_unique<QFile>(m_path);
    else
        m_file = std::make_unique<QSaveFile>(QString::fromStdString(m_path.string()));
    if (!m_file->open(QIODevice::WriteOnly))
        fail();
}

AtomicFile::~AtomicFile() = default;

void AtomicFile::write(std::string_view bytes)
{
    if (m_file->write(std::to_address(bytes.begin()), std::ssize(bytes)) != std::ssize(bytes))
        fail();
}

void AtomicFile::commit()
{
    // QSaveFile::commit() does not notice when its own last flush fails.
    auto* replacement = qobject_cast<QSaveFile*>(m_file.get());
    if (!m_file->flush() || (replacement != nullptr && !replacement->commit()))
        fail();
}

void AtomicFile::fail() const
{
    throw InputError("{}: cannot write: {}", m_path.string(), m_file->errorString().toStdString());
}

void writeFile(const std::filesystem::path& path, std::string_view bytes)
{
    AtomicFile file(path);
    file.write(bytes);
    file.commit();
}

void createFolder(const std::filesystem::path& path)
{
    std::error_code error;
    std::filesystem::create_directories(path, error);
    if (error)
        throw InputError("{}: cannot create the folder: {}", path.string(), error.message());
}

} // namespace tilewright
