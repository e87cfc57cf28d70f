#include "ui/help/manualview.h"

#include "ui/common/theme.h"

#include <QDesktopServices>
#include <QEvent>
#include <QFile>
#include <QRegularExpression>
#include <QScrollBar>
#include <QTextBlock>
#include <QTextTable>

namespace tilewright::ui {
namespace {

constexpr int widestPicture = 800;

/// What a link calls a heading, by the rule of the usual Markdown renderers.
QString anchorOf(const QString& heading)
{
    static const QRegularExpression punctuation("[^\\w -]");
    return heading.toLower().remove(punctuation).replace(' ', '-');
}

void dressBlock(const QTextBlock& block)
{
    QTextCursor cursor(block);
    QTextBlockFormat format = block.blockFormat();
    if (format.headingLevel() > 0) {
        format.setTopMargin(18);
        format.setBottomMargin(6);
        QTextCharFormat anchor;
        anchor.setAnchor(true);
        anchor.setAnchorNames({anchorOf(block.text())});
        cursor.movePosition(QTextCursor::EndOfBlock, QTextCursor::KeepAnchor);
        cursor.mergeCharFormat(anchor);
    } else if (format.hasProperty(QTextFormat::BlockCodeLanguage)) {
        format.setNonBreakableLines(false);
        format.setLeftMargin(16);
    }
    cursor.setBlockFormat(format);

    for (const QTextLayout::FormatRange& range : block.textFormats()) {
        if (range.format.anchorHref().isEmpty())
            continue;
        QTextCharFormat link;
        link.setForeground(colourOf(Tone::Accent));
        cursor.setPosition(block.position() + range.start);
        cursor.setPosition(cursor.position() + range.length, QTextCursor::KeepAnchor);
        cursor.mergeCharFormat(link);
    }
}

void dressTable(QTextTable& table)
{
    QTextTableFormat format = table.format();
    format.setBorderCollapse(true);
    format.setBorder(1);
    format.setBorderStyle(QTextFrameFormat::BorderStyle_Solid);
    format.setBorderBrush(colourOf(Tone::Border));
    format.setCellPadding(5);
    format.setTopMargin(6);
    format.setBottomMargin(6);
    table.setFormat(format);
}

void dressPage(QTextDocument& page)
{
    QTextCursor edit(&page);
    edit.beginEditBlock();
    for (QTextBlock block = page.begin(); block.isValid(); block = block.next())
        dressBlock(block);
    for (QTextFrame* frame : page.rootFrame()->childFrames()) {
        if (auto* table = qobject_cast<QTextTable*>(frame))
            dressTable(*table);
    }
    edit.endEditBlock();
}

} // namespace

ManualView::ManualView()
{
    setObjectName("manualView");
    setOpenLinks(false);
    connect(this, &QTextBrowser::anchorClicked, this, &ManualView::follow);
}

void ManualView::follow(const QUrl& link)
{
    const QUrl current = document()->baseUrl();
    const QUrl target = current.resolved(link);
    if (!target.isLocalFile() || !target.path().endsWith(".md")) {
        QDesktopServices::openUrl(target);
        return;
    }
    if (!current.isEmpty())
        m_history.push_back({current, verticalScrollBar()->value()});
    showPlace({target.adjusted(QUrl::RemoveFragment)});
    scrollToAnchor(target.fragment());
}

void ManualView::backward()
{
    if (m_history.empty())
        return;
    const Place last = m_history.back();
    m_history.pop_back();
    showPlace(last);
}

QVariant ManualView::loadResource(int /*type*/, const QUrl& name)
{
    QImage picture(name.toLocalFile());
    if (picture.isNull())
        return {};
    const double density = std::max(1.0, devicePixelRatioF());
    const int width = qRound(std::min(picture.width(), widestPicture) * density);
    picture = picture.scaledToWidth(width, Qt::SmoothTransformation);
    picture.setDevicePixelRatio(density);
    return picture;
}

void ManualView::changeEvent(QEvent* event)
{
    QTextBrowser::changeEvent(event);
    if (event->type() == QEvent::PaletteChange)
        dressPage(*document());
}

void ManualView::showPlace(const Place& place)
{
    QTextDocument& page = *document();
    QFile file(place.page.toLocalFile());
    page.setLayoutEnabled(false);
    if (file.open(QFile::ReadOnly))
        page.setMarkdown(QString::fromUtf8(file.readAll()));
    else
        page.setPlainText(file.fileName() + ": " + file.errorString());
    page.setBaseUrl(place.page);
    page.setDocumentMargin(16);
    dressPage(page);
    moveCursor(QTextCursor::Start);
    page.setLayoutEnabled(true);
    // Asking for the size finishes the layout, but the scroll bar would hear of that only later.
    verticalScrollBar()->setMaximum(std::max(0, qRound(page.size().height()) - viewport()->height()));
    verticalScrollBar()->setValue(place.scrolled);
    emit backwardAvailable(!m_history.empty());
}

} // namespace tilewright::ui
