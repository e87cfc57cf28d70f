#pragma once

#include <string>
#include <vector>

namespace tilewright::tests {

std::vector<std::string> parserNames();

/// Gives bytes to a parser, and uses what it makes of them. Returns the message if they were refused.
/// Anything else that is thrown is a defect, as is a level that does not survive being written and read
/// again.
std::string feedParser(std::string_view name, std::string_view bytes);

} // namespace tilewright::tests
