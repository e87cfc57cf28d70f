#pragma once

#include <memory>
#include <string>
#include <vector>

namespace tilewright {

/// A part of a text, in bytes.
struct TextSpan
{
    size_t offset = 0;
    size_t length = 0;

    size_t end() const { return offset + length; }
    std::string_view in(std::string_view text) const { return text.substr(offset, length); }
};

/// The next start or end tag at or after `from`, in well-formed XML. It is empty if there is none.
TextSpan nextTag(std::string_view text, size_t from);

/// Goes through the elements of decoded XML, and tells exactly where each stands. Every failure is a
/// TextError.
class XmlReader
{
public:
    /// Starts in the root element. The text must outlive the reader.
    XmlReader(std::string_view text, std::string fileName);
    ~XmlReader();

    /// Enters the next child of the present element or, if there is none, leaves that element. Text that is
    /// passed on the way is added to `text`.
    bool nextChild(std::string* text = nullptr);
    /// Leaves the present element, and returns the text that stands directly in it.
    std::string finishElement();

    // Of the element that has just been entered.
    std::string name() const;
    std::vector<std::pair<std::string, std::string>> attributes() const;
    std::string attribute(const char* name) const;

    /// The tag by which an element was last entered or left.
    TextSpan tag() const;

    [[noreturn]] void fail(const std::string& cause) const;

private:
    struct State;
    std::unique_ptr<State> m_state;
};

} // namespace tilewright
