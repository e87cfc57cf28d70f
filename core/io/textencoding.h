#pragma once

#include <string>
#include <vector>

namespace tilewright {

struct DecodedText
{
    /// UTF-8, with \n line ends and no byte-order mark.
    std::string text;
    /// The encoding that it had, and whether nothing said so.
    std::string encoding;
    bool isGuessed = false;
};

/// A byte-order mark decides. Then come `encoding`, UTF-8 if the bytes are that, an XML declaration, and as a
/// guess Windows-1252. Throws InputError for binary data, and for bytes that a named encoding does not have.
DecodedText decodeBytes(std::string bytes, std::string_view fileName, const std::string& encoding = {});

/// The text with the encoding, the mark and the line ends of a file that it was decoded from. Throws
/// InputError if that encoding lacks one of its characters.
std::string encodeLike(std::string_view text, const std::string& original, std::string_view fileName,
                       const std::string& encoding = {});

/// What to tell the user of a guess.
std::string guessedEncodingNotice(const DecodedText& decoded);

/// Those in which levels are often found. Other names that ICU knows work too.
std::vector<std::string> commonEncodings();

} // namespace tilewright
