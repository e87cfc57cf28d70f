#pragma once

#include <array>
#include <string>
#include <vector>

namespace tilewright::puzzlescript {

struct Word
{
    /// In lower case.
    std::string text;
    std::string spelling;
    int line = 0;
    int column = 0;
};

/// A line of a game's text.
struct Line
{
    int number = 0;
    /// With a space for each character of a comment. Empty for a blank line.
    std::string code;
    /// How much of the code comes before a comment that follows some of it.
    size_t uncommented = 0;

    /// Each of `marks` is a word of its own, even without spaces round it.
    std::vector<Word> words(std::initializer_list<std::string_view> marks = {}) const;
    /// The same line, ended at its first comment.
    Line head() const;
    /// What follows a word, as written.
    std::string after(const Word& word) const;
};

/// Reports errors and warnings with their places.
class Reporter
{
public:
    Reporter(std::string file, std::vector<std::string>& warnings);

    /// Throws InputError.
    [[noreturn]] void fail(const Word& where, std::string_view cause) const;
    /// Fails if the word belongs to a fork of the language, when it is found in this kind of place.
    void refuseForkWord(const Word& word, std::string_view kind) const;
    void warn(const Word& where, std::string_view cause) const;

private:
    std::string m_file;
    std::vector<std::string>* m_warnings;
};

enum class Section { Prelude, Objects, Legend, Sounds, Layers, Rules, WinConditions, Levels };

struct SectionText
{
    Word heading;
    /// The last line of the heading and the decoration under it.
    int headingEnd = 0;
    /// Without those that hold only comments or decoration.
    std::vector<Line> lines;
};

class Sections
{
public:
    Sections(std::string_view text, const Reporter& reporter);

    const SectionText& operator[](Section section) const { return m_sections[static_cast<size_t>(section)]; }

private:
    std::array<SectionText, 8> m_sections;
};

/// Whether the text has the section headings of a PuzzleScript game.
bool looksLikePuzzleScript(std::string_view text);

/// Any case of any script, as lower or upper case.
std::string folded(std::string_view text);
std::string raised(std::string_view text);

} // namespace tilewright::puzzlescript
