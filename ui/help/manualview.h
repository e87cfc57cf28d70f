#pragma once

#include <QTextBrowser>

namespace tilewright::ui {

/// Shows Markdown pages, and follows their links to pages and headings. It reads them itself, since
/// setSource() lays a page out again for each piece, which takes up to seconds.
class ManualView : public QTextBrowser
{
public:
    ManualView();

    /// Anything but a page is left to the desktop.
    void follow(const QUrl& link);
    void backward() override;
    QVariant loadResource(int type, const QUrl& name) override;

protected:
    void changeEvent(QEvent* event) override;

private:
    struct Place
    {
        QUrl page;
        int scrolled = 0;
    };

    void showPlace(const Place& place);

    std::vector<Place> m_history;
};

} // namespace tilewright::ui
