// The validator badge would call an outside host.
SwaggerUIBundle({ url: "/openapi.json", dom_id: "#api", validatorUrl: null });
