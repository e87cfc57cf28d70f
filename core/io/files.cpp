#include "core/io/files.h"

#include "core/error.h"
#include "core/text.h"

#include <QCryptographicHash>
#include <QFile>
#include <QSaveFile>
#include <QStringDecoder>

namespace tilewright {
namespace {

constexpr int mostLines = 30'000'000;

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
    if (!(path == "-" ? file.open(stdin, QIODevice::ReadOnly) : file.open(QIODevice::ReadOnly)))
        throw unreadable();

    // Pipes have no size, so the limit is checked as the bytes come.
    std::string bytes;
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
    const QByteArrayView view(bytes.data(), static_cast<qsizetype>(bytes.size()));
    const auto marked = QStringConverter::encodingForData(view);
    QStringDecoder decoder(marked.value_or(QStringConverter::Utf8), QStringConverter::Flag::Stateless);
    QString text = decoder(view);
    if (decoder.hasError() && !marked) {
        QStringDecoder legacy("windows-1252");
        text = legacy.isValid() ? legacy(view) : QString::fromLatin1(view);
    }
    if (text.contains(QChar::Null))
        throw InputError("{}: this is not a text file, or it is UTF-16 without a byte-order mark", fileName);
    // DOS ends a file with Ctrl+Z, and a file whose line ends were converted twice has two returns in each.
    if (text.endsWith(u'\x1a'))
        text.chop(1);
    for (const char* lineEnd : {"\r\r\n", "\r\n", "\r"})
        text.replace(QLatin1String(lineEnd), QLatin1String("\n"));
    // Files that were joined end to end keep their marks.
    text.replace(QStringLiteral("\n\ufeff"), QStringLiteral("\n"));
    std::string decoded = text.toStdString();
    if (std::ranges::count(decoded, '\n') > mostLines)
        throw InputError("{}: the file has more than the limit of {} lines", fileName, mostLines);
    return decoded;
}

std::filesystem::path linkedFile(const std::filesystem::path& from, std::string_view name)
{
    std::string relative(name);
    std::ranges::replace(relative, '\\', '/');
    std::filesystem::path path = (from.parent_path() / relative).lexically_normal();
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
    return decodeText(readBytes(path, limit), displayName(path));
}

AtomicFile::AtomicFile(std::filesystem::path path) : m_path(std::move(path))
{
    refuseFolder(m_path);
    std::error_code missing;
    if (std::filesystem::is_other(m_path, missing))
        m_file = std::make_unique<QFile>(m_path);
    else
        m_file = std::make_unique<QSaveFile>(QFile::decodeName(m_path.c_str()));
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
