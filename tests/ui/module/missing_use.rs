#[derive(tinylinks::Data)]
enum Role {
    Admin,
    Guest(u8),
}

tinylinks::module! { policy {
    use Role;
    predicate Staff(name: string);
    fun role(name) { if name == "ada" { Admin } else { Guest(1) } }
    fun must_be_staff(name) { if role(name) != Admin { abort(403, <p/>) } event Staff(name); }
} }

fn main() {
    let _ = tinylinks::tinylinks! {
        extern fun desk(name: string, role: Role) -> int requires Staff(name) { 12 }

        #[route("/{name}")]
        fun show(name: string) {
            must_be_staff(name);
            var years = switch role(name) { case Guest(years) -> years _ -> 0 };
            <p>{desk(name, Role::Admin)} {desk(name, role(name))} {years}</p>
        }
    };
}
