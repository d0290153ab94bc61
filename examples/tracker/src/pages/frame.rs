//! The markup round every page. It uses no handle, so the pages for failures can share it.

tinylinks::module! { frame {
    fun document(title, menu, content) {
        <html lang="en">
            <head>
                <meta charset="utf-8"/>
                <meta name="viewport" content="width=device-width, initial-scale=1"/>
                <title>{title} " · Tracker"</title>
                <link rel="icon" href="data:,"/>
                <link rel="stylesheet" href="/style.css"/>
                <script src="/back.js" defer></script>
            </head>
            <body>
                <a class="skip" href="#content">"Skip to content"</a>
                <header><nav><a class="brand" href="/">"Tracker"</a> {menu}</nav></header>
                <main id="content" tabindex="-1">{content}</main>
            </body>
        </html>
    }

    fun notice(title, text, way_out) {
        <section class="card narrow notice"><h1>{title}</h1> <p>{text}</p> {way_out}</section>
    }
} }
