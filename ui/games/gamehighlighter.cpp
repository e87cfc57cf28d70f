#include "ui/games/gamehighlighter.h"

#include "ui/common/theme.h"

#include <QRegularExpression>

namespace tilewright::ui {

void YamlHighlighter::highlightBlock(const QString& line)
{
    static const QRegularExpression token(
        R"re(((?:^|(?<=\s))#.*)|("(?:[^"\\]|\\.)*+"|\B'[^']*')|(\b\w+(?=:(?:\s|$)))|(\b\d[\d.x]*\b))re");
    const std::array formats{textFormatOf(Tone::Muted, false, true), textFormatOf(Tone::Good),
                             textFormatOf(Tone::Accent, true), textFormatOf(Tone::Warning)};
    for (const QRegularExpressionMatch& match : token.globalMatch(line))
        setFormat(static_cast<int>(match.capturedStart()), static_cast<int>(match.capturedLength()),
                  formats[match.lastCapturedIndex() - 1]);
}

void PuzzleScriptHighlighter::highlightBlock(const QString& line)
{
    static const QRegularExpression token(
        R"((^\s*(?:objects|legend|sounds|collisionlayers|rules|winconditions|levels|=+)\s*$)|(->|[\[\]|]))"
        R"(|(\b(?:late|rigid|no|all|some|any|on|and|or|up|down|left|right|horizontal|vertical|moving|stationary)"
        R"(|action|again|cancel|win|restart|checkpoint|message|random)\b)|(#[0-9a-f]{3,8}\b))",
        QRegularExpression::CaseInsensitiveOption);
    const std::array formats{textFormatOf(Tone::Accent, true), textFormatOf(Tone::Bad, true),
                             textFormatOf(Tone::Accent), textFormatOf(Tone::Good)};
    for (const QRegularExpressionMatch& match : token.globalMatch(line))
        setFormat(static_cast<int>(match.capturedStart()), static_cast<int>(match.capturedLength()),
                  formats[match.lastCapturedIndex() - 1]);
    int depth = std::max(0, previousBlockState());
    for (int i = 0; i < line.size(); ++i) {
        depth += line[i] == '(' ? 1 : 0;
        if (depth > 0)
            setFormat(i, 1, textFormatOf(Tone::Muted, false, true));
        depth -= depth > 0 && line[i] == ')' ? 1 : 0;
    }
    setCurrentBlockState(depth);
}

} // namespace tilewright::ui
