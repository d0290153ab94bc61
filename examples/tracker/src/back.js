// Back can show a page just as it was left. This clears a search that the page is not the result of,
// and a form that has been carried out. A form that failed keeps its text. All else works with no script.

const page = Math.random().toString();
let sent;

addEventListener("submit", event => {
    sent = event.target;
    sessionStorage.sender = page;
});

addEventListener("pageshow", event => {
    if (event.persisted) {
        document.querySelector("form[role=search]")?.reset();
        if (sessionStorage[page]) sent.reset();
        delete sessionStorage[page];
    } else if (sessionStorage.sender && document.querySelector(".done")) {
        sessionStorage[sessionStorage.sender] = "done";
    }
    delete sessionStorage.sender;
});
