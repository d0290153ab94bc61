fn main() {
    let _ = tinylinks::tinylinks! {
        #[route("posts")] fun page0(id: string) { <p/> }
        #[route("/a?b")] fun page1(id: string) { <p/> }
        #[route("/{id")] fun page2(id: string) { <p/> }
        #[route("/:id")] fun page3(id: string) { <p/> }
        #[route("/*id")] fun page4(id: string) { <p/> }
        #[route("/{id}.{ext}")] fun page5(id: string) { <p/> }
        #[route("/{*id}/b")] fun page6(id: string) { <p/> }
        #[route("/{id}/{id}")] fun page7(id: string) { <p/> }
        #[route("//a")] fun page8(id: string) { <p/> }
        #[route("/../a")] fun page9(id: string) { <p/> }
        #[route("/{idd}")] fun page10(id: string) { <p/> }
        #[route("/{a}/{b}/{c}/{d}/{e}/{f}/{g}/{h}/{i}/{j}/{k}/{l}/{m}/{n}/{o}/{p}/{q}/{r}/{s}/{t}/{u}/{v}/{w}/{x}/{y}")]
        fun many() { <p/> }
    };
}
