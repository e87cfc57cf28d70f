#include "core/io/textencoding.h"

#include "core/error.h"
#include "core/text.h"

#include <QRegularExpression>
#include <QStringDecoder>
#include <QStringEncoder>

#include <algorithm>

namespace tilewright {
namespace {

constexpr int mostLines = 30'000'000;
constexpr std::string_view utf8Mark = "\xef\xbb\xbf";
constexpr const char* utf8 = "UTF-8";

std::string declaredEncoding(std::string_view bytes)
{
    constexpr size_t longestDeclaration = 200;
    static const QRegularExpression declaration(R"(^\s*<\?xml[^>]*encoding=["']([\w-]+))");
    const std::string name =
        declaration.match(QString::fromLatin1(QByteArrayView(bytes.substr(0, longestDeclaration))))
            .captured(1)
            .toStdString();
    return !name.empty() && !lowerCase(name).starts_with("utf") && QStringDecoder(name.c_str()).isValid()
               ? name
               : "";
}

/// Leaves the line ends as they are.
DecodedText asUtf8(std::string bytes, std::string_view fileName, const std::string& wanted)
{
    const auto marked = QStringConverter::encodingForData(QByteArrayView(bytes));
    DecodedText decoded{{}, marked ? QStringConverter::nameForEncoding(*marked) : wanted};
    if ((decoded.encoding.empty() || decoded.encoding == utf8) && QByteArrayView(bytes).isValidUtf8()) {
        bytes.erase(0, marked ? utf8Mark.size() : 0);
        return {std::move(bytes), utf8};
    }
    if (decoded.encoding.empty())
        decoded.encoding = declaredEncoding(bytes);
    if (decoded.encoding.empty())
        decoded = {{}, QStringDecoder("Windows-1252").isValid() ? "Windows-1252" : "ISO-8859-1", true};
    QStringDecoder decoder(decoded.encoding.c_str(), QStringConverter::Flag::Stateless);
    if (!decoder.isValid())
        throw InputError("{}", unknownName("text encoding", wanted, commonEncodings()));
    const QString text = decoder(QByteArrayView(bytes));
    if (decoder.hasError() && !marked && !wanted.empty())
        throw InputError("{}: this is not {} text", fileName, wanted);
    std::string().swap(bytes);
    decoded.text = text.toStdString();
    return decoded;
}

void normaliseLineEnds(std::string& text)
{
    // DOS ends a file with Ctrl+Z.
    if (text.ends_with('\x1a'))
        text.pop_back();
    size_t kept = 0;
    for (size_t at = 0; at < text.size(); ++at) {
        const bool endsLine = text[at] == '\r' || text[at] == '\n';
        // A file whose line ends were converted twice has two returns in each.
        if (text[at] == '\r')
            at += text.compare(at, 3, "\r\r\n") == 0 ? 2 : text.compare(at, 2, "\r\n") == 0 ? 1 : 0;
        text[kept++] = endsLine ? '\n' : text[at];
        // Files that were joined end to end keep their marks.
        if (endsLine && text.compare(at + 1, utf8Mark.size(), utf8Mark) == 0)
            at += utf8Mark.size();
    }
    text.resize(kept);
}

} // namespace

DecodedText decodeBytes(std::string bytes, std::string_view fileName, const std::string& encoding)
{
    DecodedText decoded = asUtf8(std::move(bytes), fileName, encoding);
    if (decoded.text.find('\0') != std::string::npos)
        throw InputError("{}: this is not a text file, or it is UTF-16 without a byte-order mark", fileName);
    normaliseLineEnds(decoded.text);
    if (std::ranges::count(decoded.text, '\n') > mostLines)
        throw InputError("{}: the file has more than the limit of {} lines", fileName, mostLines);
    return decoded;
}

std::string encodeLike(std::string_view text, const std::string& original, std::string_view fileName,
                       const std::string& encoding)
{
    const DecodedText model = asUtf8(original, fileName, encoding);
    const bool hasReturns = 2 * std::ranges::count(model.text, '\r') > std::ranges::count(model.text, '\n');
    QByteArray lines = QByteArrayView(text).toByteArray();
    if (hasReturns)
        lines.replace('\n', model.text.find('\n') == std::string::npos ? "\r" : "\r\n");
    const bool isMarked = QStringConverter::encodingForData(QByteArrayView(original)).has_value();
    QStringEncoder encoder(model.encoding.c_str(),
                           isMarked ? QStringConverter::Flag::WriteBom : QStringConverter::Flag::Default);
    const QByteArray bytes = encoder(QString::fromUtf8(lines));
    if (encoder.hasError())
        throw InputError("{}: a new name has a character that {} lacks", fileName, model.encoding);
    return bytes.toStdString();
}

std::string guessedEncodingNotice(const DecodedText& decoded)
{
    return fmt::format("the text is not Unicode, so its encoding was guessed to be {}; if titles look wrong, "
                       "name another with --text-encoding, such as Windows-1251 or Shift_JIS",
                       decoded.encoding);
}

std::vector<std::string> commonEncodings()
{
    return {"Windows-1252", "Windows-1250", "Windows-1251", "Windows-1253", "Windows-1254",
            "KOI8-R",       "IBM437",       "IBM866",       "Shift_JIS",    "EUC-JP",
            "GB18030",      "Big5",         "EUC-KR"};
}

} // namespace tilewright
