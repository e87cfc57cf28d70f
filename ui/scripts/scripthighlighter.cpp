#include "ui/scripts/scripthighlighter.h"

#include "ui/common/theme.h"

#include <QRegularExpression>

namespace tilewright::ui {

void ScriptHighlighter::highlightBlock(const QString& line)
{
    static const QRegularExpression token(R"re((//.*)|("(?:[^"\\]|\\.)*+")(\s*:)?)re");
    setFormat(0, static_cast<int>(line.size()), textFormatOf(Tone::Muted));
    bool isComment = false;
    for (const QRegularExpressionMatch& match : token.globalMatch(line)) {
        const auto start = static_cast<int>(match.capturedStart());
        const auto length = static_cast<int>(match.capturedLength());
        if (match.hasCaptured(3)) {
            isComment = match.captured(2) == "\"comment\"";
        } else if (match.hasCaptured(1) || isComment) {
            setFormat(start, length, textFormatOf(Tone::Muted, false, true));
        } else {
            setFormat(start + 1, length - 2, textFormatOf(Tone::Text));
            highlightRule(match.captured(), start);
        }
    }
}

void ScriptHighlighter::highlightRule(const QString& rule, qsizetype start)
{
    static const QRegularExpression part(
        R"((->)|(\w+(?=\s*\()|\b(?:random|noise\d*|[cr]?percent)\b(?!"))|(-?\b\d[\d.x]*)|((?<=[(|])\s*[^\W\d]\w*))");
    const std::array formats{textFormatOf(Tone::Bad, true), textFormatOf(Tone::Accent),
                             textFormatOf(Tone::Warning), textFormatOf(Tone::Good)};
    for (const QRegularExpressionMatch& match : part.globalMatch(rule))
        setFormat(static_cast<int>(start + match.capturedStart()), static_cast<int>(match.capturedLength()),
                  formats[match.lastCapturedIndex() - 1]);
}

} // namespace tilewright::ui
