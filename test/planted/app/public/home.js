const time = new Intl.DateTimeFormat("en-IE", { timeStyle: "short", timeZone: "UTC" });

document.querySelector("#desk-time").textContent = time.format(new Date());
